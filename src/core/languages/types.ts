/** `spared`: the whitespace is content, so it is no finding. `unsafe`: a finding whose fix needs `--unsafe`. */
export type Guard = 'spared' | 'unsafe';

/** What a stretch of a file forbids. A kind of change that is left out is safe there. */
export interface Protection {
  /** Completes "spared: …" and "unsafe to fix: …", as in "inside a multi-line string". */
  readonly reason: string;
  /** Deleting trailing whitespace. Looked up at the first byte of that whitespace and at its last. */
  readonly trailing?: Guard;
  /** Rewriting a line's indentation. Looked up at the line's first byte. */
  readonly indent?: Guard;
  /** Deleting a whole blank line. Looked up at the line's first byte. */
  readonly blank?: Guard;
  /** Converting a line ending, where the language keeps its bytes in a value. Looked up at the ending's first byte. */
  readonly ending?: Guard;
  /** The format tells tabs from spaces in this span, so even the rules that rewrite content swap neither. */
  readonly needsTabs?: boolean;
}

/** The bytes from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly protection: Protection;
}

/** What a scanner found. Spans come in any order and may overlap; `spared` wins over `unsafe`. */
export interface Syntax {
  readonly spans: readonly Span[];
  /** Why adding the missing final newline would change the file's meaning. */
  readonly addingFinalNewline?: string;
  /** Why removing the final newlines would change the file's meaning. */
  readonly removingFinalNewline?: string;
  /**
   * For languages whose indentation is syntax. `indents` maps the first byte of each line about to be reindented to
   * its new indentation; other lines keep theirs. Returns why that is not an exact conversion, which makes all of
   * the file's indentation fixes unsafe.
   */
  readonly refusesIndents?: (indents: ReadonlyMap<number, string>) => string | undefined;
}

export interface ScanOptions {
  readonly indentStyle: 'space' | 'tab' | undefined;
  readonly tabWidth: number | undefined;
}

/**
 * `text` holds the file's bytes, one a character, without a BOM, so an index is a byte offset. Lines end in LF or
 * CRLF, mixed in any way; a file of CR endings arrives with them turned into LF.
 */
export type Scanner = (text: string, options: ScanOptions) => Syntax;

export interface Language {
  readonly name: string;
  /** Evaluates the scanner's module on first use. */
  readonly load: () => Scanner;
  /** The only ending that the language's tools read correctly: converting to another is unsafe. */
  readonly needsEnding?: 'lf' | 'crlf';
  /** Each line can be judged alone, so the scanner also serves files past the scan limit, a window at a time. */
  readonly lineByLine?: boolean;
  /**
   * Set where all that the scanner objects to is a raw string, which opens with this text, or lies on a line that a
   * backslash continues or on the line after. Other lines of a file without that text are fixed with no scan.
   */
  readonly rawStringOpener?: string;
}
