/** A place in a line, in Markdown's columns: a tab reaches the next multiple of 4, and may be consumed in part. */
export class Cursor {
  at = 0;
  column = 0;
  /** The next character that is no space or tab, and its column. */
  textAt = 0;
  private textColumn = 0;

  constructor(readonly line: string) {
    this.findText();
  }

  get indent(): number {
    return this.textColumn - this.column;
  }

  get isBlank(): boolean {
    return this.textAt >= this.line.length;
  }

  get char(): string {
    return this.line[this.textAt];
  }

  /** No marker of a block is a letter, or indented as code is. */
  get mayOpenBlock(): boolean {
    const letter = this.line.charCodeAt(this.textAt) | 0x20;
    return this.indent <= 3 && (letter < 0x61 || letter > 0x7a);
  }

  /** Consumes up to this many columns of whitespace. */
  skipColumns(count: number): void {
    const target = Math.min(this.column + count, this.textColumn);
    while (this.column < target) {
      const next = this.line[this.at] === '\t' ? this.column + 4 - (this.column % 4) : this.column + 1;
      if (next <= target) this.at++;
      this.column = Math.min(next, target);
    }
  }

  /** Consumes the whitespace and then a marker of this length. */
  skipMarker(length: number): void {
    this.at = this.textAt + length;
    this.column = this.textColumn + length;
    this.findText();
  }

  private findText(): void {
    const { line } = this;
    let { at, column } = this;
    for (; at < line.length && (line[at] === ' ' || line[at] === '\t'); at++)
      column += line[at] === '\t' ? 4 - (column % 4) : 1;
    this.textAt = at;
    this.textColumn = column;
  }
}
