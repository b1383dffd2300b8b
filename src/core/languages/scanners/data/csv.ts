import { Found } from '../../toolkit/found.js';
import { contentLength, isBlankLine, LF, linesOf, matchAt, skipBlanksBack } from '../../toolkit/lines.js';
import { content, LOST } from '../../toolkit/protections.js';
import type { KindOptions, Protection, Syntax } from '../../types.js';

const TSV_FIELDS: Protection = {
  isOwnText: true,
  reason: 'the fields of a TSV row',
  kind: 'field',
  indent: 'spared',
  trailing: 'unsafe',
  needsTabs: true,
};
const TSV_EMPTY_FIELDS: Protection = { reason: 'tabs that separate TSV fields', trailing: 'spared', blank: 'spared' };
const CSV_FIELDS: Protection = { reason: 'part of a CSV field', kind: 'field', indent: 'spared', trailing: 'unsafe' };
const CSV_QUOTED: Protection = { ...content('inside a quoted CSV field', 'field'), ending: 'spared' };
const EMPTY_ROW: Protection = { reason: 'a row with one empty field', blank: 'unsafe' };

export function scanTsv(text: string, options: KindOptions): Syntax {
  const found = new Found(text, options, 'string');
  found.add(0, text.length, TSV_FIELDS);
  for (const line of linesOf(text)) {
    const textEnd = skipBlanksBack(line.text, line.text.length);
    if (line.text.includes('\t', textEnd)) found.add(line.start + textEnd, line.end, TSV_EMPTY_FIELDS);
  }
  return found;
}

/** A quote opens a field only at the field's start; the separator is not known, so the usual ones all count. */
const OPENING_QUOTE = /(?<=^|[,;\t|\n] ?)"/g;

export function scanCsv(text: string, options: KindOptions): Syntax {
  const found = new Found(text, options, 'string');
  found.add(0, text.length, CSV_FIELDS);
  const rowsEnd = contentLength(text);
  for (const line of linesOf(text)) {
    if (line.start < rowsEnd && isBlankLine(line)) found.add(line.start, line.start + 1, EMPTY_ROW);
    if (line.text.endsWith('\t')) found.add(line.end - 1, line.end, { ...TSV_EMPTY_FIELDS, reason: CSV_FIELDS.reason });
  }
  for (let open = matchAt(OPENING_QUOTE, text, 0); open; ) {
    let at = open.index + 1;
    let spansLines = false;
    for (; at < text.length; at++) {
      if (text[at] === '"' && text[++at] !== '"') break;
      spansLines ||= text.charCodeAt(at) === LF;
    }
    if (at === text.length && (text[at - 1] !== '"' || at === open.index + 1)) {
      found.addRest(open.index, { ...LOST, ending: 'unsafe' });
    } else if (spansLines) found.add(open.index + 1, at, CSV_QUOTED);
    open = matchAt(OPENING_QUOTE, text, at);
  }
  return found;
}
