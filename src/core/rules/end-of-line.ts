import { CR, ENDINGS, type Ending, LF } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import { countEndings } from '../encoding/profile.js';
import { ContentFlags, withEndings } from '../simd/index.js';
import { type Restriction, stronger, unsafeBecause } from '../source/protected-ranges.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule, Trigger } from './rule.js';
import type { RuleContext } from './rule-context.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly end_of_line?: Ending | 'auto' | 'first';
  }
}

const NAMES: Readonly<Record<string, string>> = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };
const LONE_CR = unsafeBecause('a CR inside a line may be data');

function describe(found: string, target: Ending): string {
  const name = NAMES[found] ?? 'CRLF with an extra CR';
  return `line ends in ${name}, expected ${target.toUpperCase()}`;
}

/** Each ending and each lone CR, in order. Extra CRs right before a CRLF belong to it. */
function* endingsOf({ text, separator }: SourceWindow): Generator<{ at: number; found: string }> {
  for (const { 0: run, index } of text.toString('latin1').matchAll(/\r+\n?|\n/g)) {
    if (separator === LF && run.endsWith('\n')) yield { at: index, found: run };
    else for (let at = index; at < index + run.length; at++) yield { at, found: '\r' };
  }
}

function* wrongEndings(window: SourceWindow, target: Ending): Generator<{ start: number }> {
  for (const { at, found } of endingsOf(window)) if (found !== ENDINGS[target]) yield { start: at };
}

function checkEach(
  window: SourceWindow,
  context: RuleContext,
  target: Ending,
  fileHazard: Restriction | undefined,
): void {
  const wanted = ENDINGS[target];
  const hazard = fileHazard ?? window.protectedRanges.againstEnding(wanted);
  for (const { at, found } of endingsOf(window)) {
    if (found === wanted) continue;
    const isLone = found === '\r' && window.separator === LF;
    const end = at + found.length;
    context.report({
      at,
      end,
      message: isLone ? 'a lone CR inside a line' : describe(found, target),
      edits: [{ start: at, end, text: wanted }],
      restriction: stronger(
        window.protectedRanges.against('ending', at),
        isLone && window.file.isProtected ? LONE_CR : hazard,
      ),
    });
  }
}

function firstWrongEnding({ text, separator }: SourceWindow, target: Ending): number {
  if (target === 'lf' || separator === CR) return text.indexOf(CR);
  let at = text.indexOf(LF);
  if (target === 'cr') return text[at - 1] === CR ? at - 1 : at;
  while (text[at - 1] === CR) at = text.indexOf(LF, at + 1);
  return at;
}

export const endOfLine: Rule = {
  id: 'end_of_line',
  summary: 'One line ending',
  words: ['lf', 'crlf', 'cr', 'auto', 'first', 'native'],
  example: { settings: { end_of_line: 'lf' }, before: 'a\r\nb\n', after: 'a\nb\n' },
  isFileLevel: true,
  reportsOnce: true,
  // The prefilter itself compares a plain file's ending with the one that holds.
  trigger: ({ end_of_line }): Trigger => (end_of_line === 'cr' ? 'anything' : 'nothing'),
  check(window, context): void {
    const { text, flags, separator, file } = window;
    const target = file.targetEnding;
    if (target === undefined || (target === 'lf' && !(flags & ContentFlags.CarriageReturn))) return;
    const { lf, cr, crlf } = countEndings(text, flags);
    const counts = { lf: lf - crlf, crlf, cr: cr - crlf };
    const places = counts.lf + counts.crlf + counts.cr - counts[target];
    if (places === 0) return;
    // The rule for broken files has just given it the ending that it needs.
    if (file.mayHaveEitherEnding && counts[file.neededEnding ?? target] === places + counts[target]) return;
    const hazard = unsafeBecause(file.endingHazard);
    const hasStrayCr = separator === LF && cr > crlf;
    const needsEach = file.options.detail?.replacements || file.listsEachEnding;
    if (hasStrayCr || window.scope || needsEach || window.protectedRanges.restrictsEndings) {
      checkEach(window, context, target, hazard);
      return;
    }
    // No ending differs from the next, so the kernel converts them all in one edit, which is applied before the next scan.
    const at = firstWrongEnding(window, target);
    const found = ENDINGS[separator === CR ? 'cr' : text[at] === CR ? 'crlf' : 'lf'];
    const edits = (): Edit[] => [{ start: 0, end: text.length, text: withEndings(text, target) }];
    context.report({
      at,
      end: at + found.length,
      message: describe(found, target),
      edits,
      restriction: hazard,
      places,
      eachPlace: (): Iterable<{ start: number }> => wrongEndings(window, target),
    });
  },
};
