import type { Position } from '../core/base/findings.js';

/** Turns a finding's positions, which count code points and no BOM, into UTF-16 offsets in the buffer. */
export class Offsets {
  private readonly separator: string;
  private readonly lineStarts: number[];
  /** Positions mostly come in order, so a long line is walked once. */
  private last = { line: 0, column: 0, offset: 0 };

  constructor(private readonly text: string) {
    this.separator = text.includes('\n') ? '\n' : '\r';
    this.lineStarts = [text.startsWith('\ufeff') ? 1 : 0];
  }

  of({ line, column }: Position): number {
    const { text, last } = this;
    const from = last.line === line && last.column <= column ? last : { column: 1, offset: this.startOf(line) };
    let { offset } = from;
    for (let at = from.column; at < column; at++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    this.last = { line, column, offset };
    return offset;
  }

  startOf(line: number): number {
    const { text, lineStarts } = this;
    while (lineStarts.length < line)
      lineStarts.push(text.indexOf(this.separator, lineStarts.at(-1)) + 1 || text.length);
    return lineStarts[line - 1];
  }
}
