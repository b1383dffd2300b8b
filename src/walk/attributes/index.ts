// What `.gitattributes` files say of a file, as `git check-attr` would: their lines, macros and order of strength.

import type { Notice } from '../../core/base/notices.js';
import { unquote } from '../../git/quoting.js';
import type { PatternFile } from '../pattern-file.js';
import type { Pattern, PatternSet } from './pattern-set.js';

const NAMES = [
  'text',
  'crlf',
  'eol',
  'filter',
  'working-tree-encoding',
  'whitespace',
  'linguist-generated',
  'linguist-vendored',
] as const;

const MACRO_PREFIX = '[attr]';
/** Git passes over longer lines. */
const LINE_LENGTH_LIMIT = 2047;

export interface Attribute {
  /** Undefined where `!name` makes it unspecified again. */
  readonly value: string | boolean | undefined;
  readonly source: string;
  readonly line: number;
  /** As it is written there, which may be a macro's name. */
  readonly text: string;
  /** It is `-text` on a line for every file, such as `* -text`. */
  readonly isBlanket?: boolean;
}

/** Files that match the same lines share one object. */
export type Attributes = Readonly<Partial<Record<(typeof NAMES)[number], Attribute>>>;

interface Assignment extends Attribute {
  readonly name: string;
}

type Line = readonly Assignment[];

/** A tree of the sets of lines that files have matched so far. */
interface Matched {
  readonly further: Map<Line, Matched>;
  attributes?: Attributes;
}

const EVERY_FILE = /^(\*{1,2}|\/\*\*|\/?\*\*\/\*)$/;
const NO_ATTRIBUTES: Attributes = {};
const isRead = (name: string): boolean => (NAMES as readonly string[]).includes(name);

function assignmentOf(text: string, source: string, line: number): Assignment {
  const [, sign, name, value] = /^([-!]?)([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  return { name, value: sign === '' ? (value ?? true) : sign === '-' ? false : undefined, source, line, text };
}

const isValid = ({ name }: Assignment): boolean => /^[\w.][\w.-]*$/.test(name);

function linesOf({ source, lines }: PatternFile): Pattern<Line>[] {
  return lines.flatMap((line, index) => {
    if (line.length > LINE_LENGTH_LIMIT) return [];
    const [first, ...words] = line.match(/^\s*"(?:\\.|[^"\\])*"|[^ \t\r]+/g)?.map((word) => word.trim()) ?? [];
    if (first === undefined || /^[#!]/.test(first)) return [];
    const meaning = words.map((word) => ({
      ...assignmentOf(word, source, index + 1),
      isBlanket: EVERY_FILE.test(first) && /^-(text|crlf)$/.test(word),
    }));
    return meaning.every(isValid) ? [{ glob: unquote(first), meaning }] : [];
  });
}

/** `crlf` is the spelling that came before `text`, and counts only where that says nothing. `input` implies `eol=lf`. */
function withOldSpellings(attributes: Attributes): Attributes {
  const text = [attributes.text, attributes.crlf].find((each) =>
    [true, false, 'auto', 'input'].includes(each?.value ?? ''),
  );
  const isInput = text?.value === 'input' && attributes.eol?.value !== 'crlf';
  return { ...attributes, text, eol: isInput ? { ...text, value: 'lf' } : attributes.eol };
}

/** Turns the lines that a file matches into its attributes. */
class Macros {
  private readonly unmatched: Matched = { further: new Map(), attributes: NO_ATTRIBUTES };

  constructor(readonly definitions: ReadonlyMap<string, Line>) {}

  /** `lines` has the strongest first. */
  resolve(lines: readonly Line[]): Attributes {
    let matched = this.unmatched;
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      const known = matched.further.get(line);
      const next = known ?? { further: new Map() };
      if (known === undefined) matched.further.set(line, next);
      matched = next;
    }
    matched.attributes ??= this.merge(lines);
    return matched.attributes;
  }

  /** The strongest word on a name decides it, and only a macro that is thereby set is expanded. */
  private merge(lines: readonly Line[]): Attributes {
    const decided = new Map<string, Attribute>();
    const waiting = lines.toReversed().flat();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const known = decided.get(next.name);
      // `* -text` says no more than a narrower `-text` before it, which still marks exact bytes.
      if (known && !(known.isBlanket && next.value === false)) continue;
      decided.set(next.name, next);
      const expansion = next.value === true ? this.definitions.get(next.name) : undefined;
      for (const { name, value } of expansion ?? []) waiting.push({ ...next, name, value });
    }
    return withOldSpellings(Object.fromEntries([...decided].filter(([name]) => isRead(name))));
  }
}

const builtInMacros = (): Macros => new Macros(new Map([['binary', [assignmentOf('-text', '', 0)]]]));
const isDefinition = ({ glob }: Pattern<Line>): boolean => glob.startsWith(MACRO_PREFIX) && glob !== MACRO_PREFIX;

/** The lines of attribute files that reach one directory. */
export class AttributeRules {
  constructor(
    private readonly patterns: PatternSet<Line>,
    private readonly macros: Macros = builtInMacros(),
    /** The first of their files that could not be read. */
    readonly error?: Notice,
  ) {}

  /**
   * Adds files whose patterns start from this directory, the strongest last. `finalFiles` outrank those of every
   * subdirectory too. Only a top-level file may define macros.
   */
  with(files: readonly PatternFile[], finalFiles: readonly PatternFile[], isTopLevel: boolean): AttributeRules {
    if (files.length + finalFiles.length === 0) return this;
    const lines = files.flatMap(linesOf);
    const finalLines = finalFiles.flatMap(linesOf);
    const defined = (isTopLevel ? [...lines, ...finalLines] : [])
      .filter(isDefinition)
      .map(({ glob, meaning }): [string, Line] => [glob.slice(MACRO_PREFIX.length), meaning]);
    const macros = defined.length > 0 ? new Macros(new Map([...this.macros.definitions, ...defined])) : this.macros;
    const matters = (line: Pattern<Line>): boolean =>
      !isDefinition(line) && line.meaning.some(({ name }) => isRead(name) || macros.definitions.has(name));
    const patterns = this.patterns.with(lines.filter(matters)).with(finalLines.filter(matters), true);
    const error = this.error ?? [...files, ...finalFiles].find((file) => file.error)?.error;
    return new AttributeRules(patterns, macros, error);
  }

  enter(name: string): AttributeRules {
    const patterns = this.patterns.enter(name);
    return patterns === this.patterns ? this : new AttributeRules(patterns, this.macros, this.error);
  }

  of(fileName: string): Attributes {
    const lines = this.patterns.matching(fileName);
    return lines.length === 0 ? NO_ATTRIBUTES : this.macros.resolve(lines);
  }
}
