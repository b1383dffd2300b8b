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
    this.textAt = this.at;
    this.textColumn = this.column;
    for (; this.char === ' ' || this.char === '\t'; this.textAt++) {
      this.textColumn += this.char === '\t' ? 4 - (this.textColumn % 4) : 1;
    }
  }
}
