/** Finds the whitespace that a file of PHP code prints without meaning to. */
import type { Range } from '../../../base/bytes.js';
import { afterEnding } from '../../toolkit/lines.js';
import type { SyntaxFault } from '../../types.js';

const BLANK = /^[ \t\r\n]*$/;
/** PHP refuses these after any output, in a template too. */
const MUST_COME_FIRST =
  /^<\?php\s+(?:(?:\/\*[\s\S]{0,4000}?\*\/|\/\/.*)\s*){0,20}(?:namespace\s|declare\s*\(\s*strict_types)/;
const BREAKS_HEADERS = 'which breaks headers, sessions and downloads ("headers already sent")';

/** `outputs` are the stretches outside the tags, the one before the first tag included. */
export function strayOutputIn(text: string, outputs: readonly Range[]): SyntaxFault[] {
  const [first] = outputs;
  const last = outputs[outputs.length - 1];
  if (first.end === text.length) return [];
  const isBlank = ({ start, end }: Range): boolean => BLANK.test(text.slice(start, end));
  const isTemplate = !outputs.every(isBlank) || outputs.some(({ end }): boolean => text.startsWith('<?=', end));
  const faults: SyntaxFault[] = [];
  const isFatal = first.end > 0 && MUST_COME_FIRST.test(text.slice(first.end, first.end + 8000));
  if (first.end > 0 && isBlank(first) && (isFatal || !isTemplate)) {
    const consequence = isFatal ? 'and then refuses the namespace or declare below' : BREAKS_HEADERS;
    const message = `PHP prints the whitespace before its first tag, ${consequence}`;
    faults.push({ kind: 'output', start: 0, end: first.end, message, repair: '' });
  }
  if (last === first || last.end < text.length || isTemplate) return faults;
  // PHP drops the one line ending that follows `?>`.
  const next = afterEnding(text, last.start);
  const start = next < 0 ? last.start : next;
  const repair = next < 0 ? (/\r?\n/.exec(text.slice(start))?.[0] ?? '') : '';
  const message = `PHP prints the whitespace after its last tag, ${BREAKS_HEADERS}`;
  return start < text.length ? [...faults, { kind: 'output', start, end: text.length, message, repair }] : faults;
}
