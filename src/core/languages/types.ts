import type { Buffer } from 'node:buffer';
import type { Hazard } from '../base/unsafe-kinds.js';
import type { Needs } from './needs.js';

/** `spared`: the whitespace is content, so it is no finding. `unsafe`: a finding whose fix needs `--unsafe`. */
export type RestrictionLevel = 'spared' | 'unsafe';

/** What a stretch of a file forbids. A kind of change that is left out is safe there. */
export interface Protection extends Hazard {
  /** Deleting trailing whitespace. Looked up at the first byte of that whitespace and at its last. */
  readonly trailing?: RestrictionLevel;
  /** Rewriting a line's indentation. Looked up at the line's first byte. */
  readonly indent?: RestrictionLevel;
  /** Deleting a whole blank line. Looked up at the line's first byte. */
  readonly blank?: RestrictionLevel;
  /** Converting a line ending, where the language keeps its bytes in a value. Looked up at the ending's first byte. */
  readonly ending?: RestrictionLevel;
  /** The format tells tabs from spaces in this span, so even the rules that rewrite content swap neither. */
  readonly needsTabs?: boolean;
  /** It is the file's own text, and no literal in its code. */
  readonly isOwnText?: boolean;
}

/** The bytes from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly protection: Protection;
}

/**
 * What a byte is to the program that reads the file. Delimiters belong to their literal or comment.
 *
 * - `code`: syntax, with the whitespace between its tokens. Also a tag of markup, and the inside of `${…}`.
 * - `string`: part of a value, quoted or not: a heredoc, a character, a YAML scalar, an attribute, a fenced example.
 * - `regex`: a regular expression that has a literal of its own.
 * - `comment`: the reader drops it.
 * - `text`: prose, and the text between the tags of markup.
 * - `unknown`: it could be any of those.
 */
export type Kind = 'code' | 'string' | 'regex' | 'comment' | 'text' | 'unknown';

export interface Kinds {
  at(offset: number): Kind;
}

/** Whitespace at which the reader fails, as only the scanner can tell. */
export interface SyntaxFault {
  readonly kind: 'indentation' | 'terminator' | 'output' | 'stray';
  readonly start: number;
  readonly end: number;
  /** Names the consequence. That of a `stray` is left to its rule. */
  readonly message?: string;
  /** What most likely was meant in its place. */
  readonly repair?: string;
}

/** What a scanner found. Spans come in any order and may overlap; `spared` wins over `unsafe`. */
export interface Syntax {
  readonly spans: readonly Span[];
  /** Only where `recordsKinds` asks for them, and from a scanner that can tell. */
  readonly kinds?: Kinds;
  /** Only along with the kinds. */
  readonly faults?: readonly SyntaxFault[];
  /** Why adding the missing final newline would change the file's meaning. */
  readonly addingFinalNewline?: Hazard;
  /** Why removing the final newlines would change the file's meaning. */
  readonly removingFinalNewline?: Hazard;
  /**
   * For languages whose indentation is syntax. `indents` maps the first byte of each line about to be reindented to
   * its new indentation; other lines keep theirs. Returns why that is not an exact conversion, which makes all of
   * the file's indentation fixes unsafe.
   */
  readonly refusesIndents?: (indents: ReadonlyMap<number, string>) => string | undefined;
  /** Only from the scanner for unknown types, which also works a window at a time. */
  readonly stillOpen?: OpenBlock;
}

/** What may be a string or block, and goes on in the next window. */
export interface OpenBlock {
  /** Global. Its first group matches the block's end. */
  readonly tokens: RegExp;
  readonly linesLeft: number;
}

/** Where a window that is not the whole file begins. */
export interface PartialText {
  readonly open?: OpenBlock;
}

export interface KindOptions {
  /** Also note the kind of each byte. The spans are the same either way. */
  readonly recordsKinds?: boolean;
}

export interface ScanOptions extends KindOptions {
  readonly indentStyle: 'space' | 'tab' | undefined;
  readonly tabWidth: number | undefined;
  readonly partial?: PartialText;
}

/**
 * `text` holds the file's bytes, one a character, without a BOM, so an index is a byte offset. Lines end in LF or
 * CRLF, mixed in any way; a file of CR endings arrives with them turned into LF.
 */
export type Scanner = (text: string, options: ScanOptions) => Syntax;

/** A scanner in the kernel, which also takes the bytes themselves where they are that text already. */
export type ByteScanner = ((text: string | Buffer, options: KindOptions) => Syntax) & { readonly takesBytes: true };

/** What a language's tools are known to make of encodings. Left out, only UTF-8 without a BOM is known to work. */
export interface Readers {
  /** `bom`: UTF-8 with a BOM. `utf-16`: that, and UTF-16. */
  readonly accept?: 'bom' | 'utf-16';
  /** Whether some of them or all take text without a BOM to be in the system's legacy encoding. */
  readonly goByBom?: 'some' | 'all';
  readonly needUtf16?: boolean;
  /** `charset` never asks for a BOM or UTF-16 here, which would break the repository itself. */
  readonly needPlainBytes?: boolean;
}

/** A file whose name and opening both match. The opening is its first few kilobytes. */
export type Sign = readonly [name: RegExp, opening?: RegExp];

/** How a language's files are known. Lists are words between spaces, and add to what `linguist.ts` has. */
export interface Recognition {
  /** Linguist's languages that read like this one, between commas. Its language of the same name needs no mention. */
  readonly dialects?: string;
  /** More values for `trimline_language`, which also takes the dialects, extensions and file names. */
  readonly aliases?: string;
  readonly extensions?: string;
  /** Those in lower case match in any case, others exactly. */
  readonly names?: string;
  /** Names that keep the language before any suffix that has none of its own, as in `Makefile.ci`. */
  readonly stems?: string;
  readonly interpreters?: string;
  /** Tried before the names and extensions. */
  readonly claims?: readonly Sign[];
  /** Tried when nothing else knows the file. */
  readonly guesses?: readonly Sign[];
  /** Its shebang may only start another language, and so yields to the name of one that `isLaunched`. */
  readonly isLauncher?: boolean;
  readonly isLaunched?: boolean;
  /** Its extension leaves the language of the output to the rest of the name, as in `a.yaml.j2`. */
  readonly isTemplate?: boolean;
}

export interface Language extends Recognition {
  readonly name: string;
  /** Left out for a language that is described. */
  readonly kind?: 'text' | 'unknown';
  /** Evaluates the scanner's module on first use. Left out where no whitespace at the ends of lines has meaning. */
  readonly load?: (language: Language) => Scanner;
  /** In place of `load`, a scanner that protects nothing and so runs only to tell kinds. */
  readonly loadForKinds?: (language: Language) => Scanner;
  /**
   * Its scanner sees every literal and comment, so that the rest is known to be `code` or `text`. Without this the rest
   * is `unknown`. `npm run verify:kinds` holds a scanner to a parser.
   */
  readonly knowsEveryLiteral?: boolean;
  /**
   * A space or sign beyond ASCII is never part of a word in its code. Elsewhere it may be, as in a shell's bare words or
   * PHP's names, and replacing it would change a value.
   */
  readonly hasStrictWords?: boolean;
  /** Text of any length may stand between single quotes, which elsewhere may have to hold one character. */
  readonly hasSingleQuotedStrings?: boolean;
  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  /** Code or data whose indentation only shows its nesting: neither prose nor syntax. */
  readonly hasFreeIndentation?: boolean;
  /** Written for people to read, and not for a program to run. */
  readonly isProse?: boolean;
  /** Where its editors all agree on one. */
  readonly tabWidth?: number;
  readonly readers?: Readers;
  /**
   * Its tools decode the file, so a string that is converted to Unicode keeps its characters. Prose needs no mention.
   * Elsewhere a value may be its bytes, as in C, PHP and the shell, and only comments are safe to convert.
   */
  readonly isReadAsUnicode?: boolean;
  /** What breaks its readers. */
  readonly needs?: Needs;
  /** The only ending that the language's tools read correctly: converting to another is unsafe. */
  readonly needsEnding?: 'lf' | 'crlf';
  /** The scanner can do without the whole text, so it also serves streams and files past the scan limit. */
  readonly worksInWindows?: boolean;
  /** Set where the scanner spares all indentation unless the style is `space`, which then takes no scan. */
  readonly isIndentedWithSpaces?: boolean;
}

export interface Detection {
  readonly language: Language;
  /** Completes "chosen by …", as in "its extension". */
  readonly chosenBy: string;
}
