/** For languages whose indentation is syntax: it converts exactly, or the fix is unsafe. */

import type { KindOptions, Scanner, ScanOptions, Span, Syntax } from '../types.js';
import type { Found } from './found.js';
import { convertsExactly, INEXACT, type Indents, keepsColumns, leadingBlanks, widthOf } from './indentation.js';
import { isBlankLine, type Line, linesOf, skipBlanks, skipBlanksBack } from './lines.js';
import { COMMENT, LOST } from './protections.js';

interface Layout {
  readonly literals: (text: string, options: KindOptions) => Found;
  readonly forbidsTabs?: boolean;
  /** Matches a line that opens a block in its middle, so that the lines below line up with a column. */
  readonly aligns?: RegExp;
  /** Whether the lines at `starts` are read as before. */
  readonly converts?: typeof convertsExactly;
}

/** The lines with code that do not begin inside a string. */
function codeLines({ text, spans }: Found): Line[] {
  const hidden = spans
    .filter(({ protection }: Span): boolean => protection.indent === 'spared' || protection === COMMENT)
    .sort((a: Span, b: Span): number => a.start - b.start);
  const lines: Line[] = [];
  let next = 0;
  for (const line of linesOf(text)) {
    while (next < hidden.length && hidden[next].end <= line.start) next++;
    const span: Span | undefined = hidden[next];
    const isHidden =
      span?.protection === COMMENT
        ? span.start <= skipBlanks(text, line.start) && span.end >= skipBlanksBack(text, line.end)
        : span?.start <= line.start;
    if (!isBlankLine(line) && !isHidden) lines.push(line);
  }
  return lines;
}

export function offside({ literals, forbidsTabs, aligns, converts = convertsExactly }: Layout): Scanner {
  return (text: string, options: ScanOptions): Syntax => {
    const found = literals(text, options);
    found.refusesIndents = (indents: Indents): string | undefined => {
      if (forbidsTabs && options.indentStyle === 'tab') return 'the language forbids tabs in indentation';
      if (found.spans.some((span: Span): boolean => span.protection.reason === LOST.reason)) return LOST.reason;
      const lines = codeLines(found);
      const widths = lines.map((line: Line): number => widthOf(leadingBlanks(line.text, 0), 8));
      const linesUp = lines.some((line: Line, index: number): boolean => {
        return widths[index + 1] > widths[index] && (aligns?.test(line.text) ?? false);
      });
      if (linesUp && !keepsColumns(text, indents)) return INEXACT;
      const starts = lines.map((line: Line): number => line.start);
      return converts(text, starts, indents, options) ? undefined : INEXACT;
    };
    return found;
  };
}
