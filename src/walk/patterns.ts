import { isByExtension, type Literals, mayMatch, nameLiteralsOf, Suspects } from '../core/base/glob-literals.js';
import { encodingByBom } from '../core/encoding/bom.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { decodeName, encodeName } from '../fs/names.js';
import { readConfigBytes } from '../fs/text-file.js';

const PATTERN_FILE_LIMIT = 16 * 1024 * 1024;

/** The lines of a `.gitignore` or `.gitattributes`. Bytes that are not UTF-8 stay, to match names that hold them. */
export function readPatternLines(path: string): string[] {
  const bytes = readConfigBytes(path, PATTERN_FILE_LIMIT);
  if (bytes === undefined) return [];
  return (encodingByBom(bytes) || bytes.includes(0) ? decodeText(bytes) : decodeName(bytes)).split(/\r?\n/);
}

/** Git matches bytes where `ignore` matches characters, and a regex's `.` stops at a line ending. */
const asBytes = (text: string): string =>
  /[^ -~]/.test(text)
    ? encodeName(text)
        .toString('latin1')
        .replace(/[\n\r\x85\xa0]/g, toPrivateUse)
    : text;
const toPrivateUse = (byte: string): string => String.fromCharCode(0xe000 + byte.charCodeAt(0));

/** One pattern in gitignore syntax, without its `!`, and what it stands for. */
class Pattern<T> {
  readonly literals: Literals;
  private readonly glob: string;
  private readonly isForDirectories: boolean;
  private matcher: import('ignore').Ignore | undefined;

  constructor(
    written: string,
    readonly meaning: T,
  ) {
    this.isForDirectories = written.endsWith('/');
    this.glob = this.isForDirectories ? written.slice(0, -1) : written;
    this.literals = nameLiteralsOf(this.glob);
  }

  /** Whether it can tell two files of one extension apart. */
  get isSuspicious(): boolean {
    return !this.isForDirectories && !isByExtension(this.glob);
  }

  matches(name: string, path: string, baseLength: number, isDirectory: boolean): boolean {
    if ((this.isForDirectories && !isDirectory) || !mayMatch(this.literals, name)) return false;
    const isAnchored = this.glob.includes('/');
    if (!isAnchored && !/[?[\\]/.test(this.glob)) return true;
    // The walk has judged the parent directories already: `!*/` keeps `ignore` from judging them again.
    this.matcher ??= (require('ignore') as typeof import('ignore'))({
      ignorecase: false,
      allowRelativePaths: true,
    }).add([asBytes(this.glob).replace(/^[!#]/, '\\$&'), '!*/']);
    return this.matcher.ignores(asBytes(isAnchored ? path.slice(baseLength) : name));
  }
}

const NONE: readonly never[] = [];

/** The patterns of one file, behind a test that spares most names every one of them. */
export class PatternList<T> {
  private readonly patterns: Pattern<T>[] = [];
  private candidates: Suspects | undefined;
  private knownSuspects: Suspects | undefined;

  /** `base` is the directory that anchored patterns start from, with its final slash. */
  constructor(private readonly base: string) {}

  get isEmpty(): boolean {
    return this.patterns.length === 0;
  }

  /** Finds the file names that this list may judge by more than their extension. */
  get suspects(): Suspects {
    this.knownSuspects ??= new Suspects(this.patterns.filter((each) => each.isSuspicious).map((each) => each.literals));
    return this.knownSuspects;
  }

  add(written: string, meaning: T): void {
    this.patterns.push(new Pattern(written, meaning));
  }

  /** The meanings of the patterns that match, in the file's order. */
  matching(name: string, path: string, isDirectory: boolean): readonly T[] {
    this.candidates ??= new Suspects(this.patterns.map(({ literals }) => literals));
    if (!this.candidates.test(name)) return NONE;
    return this.patterns
      .filter((each) => each.matches(name, path, this.base.length, isDirectory))
      .map((each) => each.meaning);
  }
}
