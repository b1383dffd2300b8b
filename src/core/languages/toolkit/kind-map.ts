import type { Kind, Kinds } from '../types.js';

const KINDS: readonly Kind[] = ['unknown', 'code', 'string', 'regex', 'comment', 'text'];

/** The last byte of a no-break space, or the UTF-8 of another space beyond ASCII. */
const WIDE_SPACE = /(?:\xa0|\xe2\x80[\x80-\x8b\xa8\xa9\xaf]|\xe2\x81\x9f|\xe3\x80\x80|\xef\xbb\xbf)/.source;
const AFTER_WIDE_SPACE = new RegExp(`${WIDE_SPACE}[\\t-\\r ]*$`);
/** Such a space beside the `if` of `if (a) /b/` hides the keyword. */
const AFTER_HIDDEN_KEYWORD = new RegExp(
  `(?:${WIDE_SPACE}(?:if|while|for)|(?:if|while|for)\\xc2?${WIDE_SPACE}).*\\)[ \\t]*$`,
);
const OPERATOR_REACH = 120;

/** The kind of each byte of a text, as a scanner marks them. A later mark covers an earlier one. */
export class KindMap implements Kinds {
  /** Grows with the marks, since the scan of an embedded expression gets all the rest of its file. */
  private indexes = new Uint8Array(0);
  private unknownFrom: number;

  /** `background` is the kind of what is never marked. */
  constructor(
    private readonly text: string,
    private readonly background: Kind,
  ) {
    this.unknownFrom = text.length;
  }

  at(offset: number): Kind {
    if (offset < 0 || offset >= this.unknownFrom) return 'unknown';
    return offset < this.indexes.length ? KINDS[this.indexes[offset]] : this.background;
  }

  mark(start: number, end: number, kind: Kind): void {
    this.reach(end);
    this.indexes.fill(KINDS.indexOf(kind), start, end);
  }

  /** Turns the bytes of one kind into another, and keeps the marks of the rest. */
  replace(start: number, end: number, kind: Kind, by: Kind): void {
    this.reach(end);
    const [from, to] = [KINDS.indexOf(kind), KINDS.indexOf(by)];
    for (let at = start; at < end; at++) if (this.indexes[at] === from) this.indexes[at] = to;
  }

  /** Another language may stand here, so only the literals and comments keep their marks. */
  doubt(start: number, end: number): void {
    this.replace(start, end, 'code', 'unknown');
    this.replace(start, end, 'text', 'unknown');
  }

  /** Takes over the kinds of another scan, of the text from `start` to `end`. */
  embed(kinds: Kinds | undefined, start: number, end: number): void {
    this.reach(end);
    for (let at = start; at < end; at++) this.indexes[at] = KINDS.indexOf(kinds?.at(at - start) ?? 'unknown');
  }

  /** Nothing is known from `offset` on, whatever is marked later. */
  giveUp(offset: number): void {
    this.unknownFrom = Math.min(this.unknownFrom, offset);
  }

  /**
   * Something that opens at `offset` never ends. The quotes may have been paired wrongly since any literal that spans
   * lines, so nothing is known from the first of those on.
   */
  lose(offset: number): void {
    if (offset >= this.unknownFrom) return;
    const { text } = this;
    let lineStart = 0;
    for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
      if (this.at(at) === 'string' || this.at(at) === 'regex') break;
      lineStart = at + 1;
    }
    this.giveUp(lineStart);
  }

  /**
   * For a token that opens a literal unless it follows a value, and was taken for an operator. Scanners take any
   * character beyond ASCII for part of a name, which a no-break space before the token is not.
   */
  doubtOperator(offset: number): void {
    const before = this.text.slice(Math.max(0, offset - OPERATOR_REACH), offset);
    if (AFTER_WIDE_SPACE.test(before) || AFTER_HIDDEN_KEYWORD.test(before)) this.giveUp(offset);
  }

  private reach(end: number): void {
    const known = this.indexes;
    if (end <= known.length || known.length === this.text.length) return;
    this.indexes = new Uint8Array(Math.min(2 * end, this.text.length));
    this.indexes.fill(KINDS.indexOf(this.background), known.length).set(known);
  }
}
