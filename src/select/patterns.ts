import { encodingByBom } from '../core/encoding/bom.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { type Literals, literalsOf, mayMatch } from '../core/glob-literals.js';
import { decodeName, encodeName } from '../store/names.js';
import { readConfigBytes } from '../store/text-file.js';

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
    readonly order: number,
    readonly meaning: T,
  ) {
    this.isForDirectories = written.endsWith('/');
    this.glob = this.isForDirectories ? written.slice(0, -1) : written;
    const hasSlashInClass = /\[[^\]]*\//.test(this.glob);
    this.literals = literalsOf(hasSlashInClass ? '*' : this.glob.slice(this.glob.lastIndexOf('/') + 1));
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

const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
const NONE: readonly never[] = [];

/** The patterns of one file, indexed so that most names are never shown to a matcher. */
export class PatternList<T> {
  private readonly byExtension = new Map<string, Pattern<T>[]>();
  private readonly others: Pattern<T>[] = [];
  private size = 0;

  /** `base` is the directory that anchored patterns start from, with its final slash. */
  constructor(private readonly base: string) {}

  get isEmpty(): boolean {
    return this.size === 0;
  }

  add(written: string, meaning: T): void {
    const pattern = new Pattern(written, this.size++, meaning);
    const { suffix, isExact } = pattern.literals;
    if (!isExact && !suffix.includes('.')) {
      this.others.push(pattern);
      return;
    }
    const peers = this.byExtension.get(extensionOf(suffix));
    if (peers) peers.push(pattern);
    else this.byExtension.set(extensionOf(suffix), [pattern]);
  }

  /** The meanings of the patterns that match, in the file's order. */
  matching(name: string, path: string, isDirectory: boolean): readonly T[] {
    const hits = this.collect(this.others, name, path, isDirectory, undefined);
    const all = this.collect(this.byExtension.get(extensionOf(name)) ?? NONE, name, path, isDirectory, hits);
    return all?.sort((left, right) => left.order - right.order).map(({ meaning }) => meaning) ?? NONE;
  }

  private collect(
    patterns: readonly Pattern<T>[],
    name: string,
    path: string,
    isDirectory: boolean,
    earlier: Pattern<T>[] | undefined,
  ): Pattern<T>[] | undefined {
    let hits = earlier;
    for (const pattern of patterns) {
      if (!pattern.matches(name, path, this.base.length, isDirectory)) continue;
      hits ??= [];
      hits.push(pattern);
    }
    return hits;
  }
}
