import { Found } from '../../toolkit/found.js';
import { convertsExactly, INEXACT, type Indents, leadingBlanks, widthOf } from '../../toolkit/indentation.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { isBlankLine, linesOf, skipBlanks } from '../../toolkit/lines.js';
import { content } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { quoted } from '../../toolkit/token-rules.js';
import type { Protection, ScanOptions, Syntax } from '../../types.js';

const TEMPLATE_TEXT: Protection = { reason: 'part of the text of a template', kind: 'template', trailing: 'unsafe' };
const TEXT_BLOCK: Protection = { ...content('inside a text block of a template', 'template'), indent: undefined };
const OPENS_TEXT_BLOCK = /^(?:[:|']|[\w#.-]+(?:\(.*\))?[.:]$|\.$)/;

/** Pug, Haml and Slim: text runs to the end of its line, and a text block keeps its inner indentation. */
export function scanIndentedTemplate(text: string, options: ScanOptions): Syntax {
  const found = new Found(text);
  const starts: number[] = [];
  let block: { outer: number; inner?: number; end: number } | undefined;
  let hasInnerIndentation = false;
  for (const line of linesOf(text)) {
    if (isBlankLine(line)) continue;
    starts.push(line.start);
    const width = widthOf(leadingBlanks(line.text, 0), 8);
    const body = line.text.slice(skipBlanks(line.text, 0));
    if (block && width > block.outer) {
      block.inner ??= width;
      hasInnerIndentation ||= width !== block.inner;
      found.add(block.end, line.end, TEXT_BLOCK);
      block.end = line.end;
      continue;
    }
    block = OPENS_TEXT_BLOCK.test(body.trimEnd()) ? { outer: width, end: line.next } : undefined;
    if (!/^(?:\/|-|[^\s|']+[ \t]?$)/.test(body)) found.add(line.start, line.end, TEMPLATE_TEXT);
  }
  if (text.includes('`')) found.embed(scanBackticks(text), 0);
  found.refusesIndents = (indents: Indents): string | undefined => {
    const after = starts.map((start: number): string => indents.get(start) ?? leadingBlanks(text, start)).join('');
    const isMixed = after.includes(' ') && after.includes('\t');
    return hasInnerIndentation || isMixed || !convertsExactly(text, starts, indents, options) ? INEXACT : undefined;
  };
  return found;
}

const scanBackticks = scannerOf({ rules: [quoted('`', ESCAPED)] });
