import { CR, ENDINGS, type Ending, LF } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import { censusOf } from '../encoding/profile.js';
import { Mark, withEndings } from '../simd/index.js';
import { type Objection, stronger, unsafeBecause } from '../source/protected-ranges.js';
import type { Page } from '../source/source-window.js';
import type { Rule } from './rule.js';
import type { Sheet } from './rule-context.js';

const NAMES: Readonly<Record<string, string>> = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };
const LONE_CR = unsafeBecause('a CR inside a line may be data');

function describe(found: string, target: Ending): string {
  const name = NAMES[found] ?? 'CRLF with an extra CR';
  return `line ends in ${name}, expected ${target.toUpperCase()}`;
}

/** Each ending and each lone CR, in order. Extra CRs right before a CRLF belong to it. */
function* endingsOf({ text, separator }: Page): Generator<{ at: number; found: string }> {
  for (const { 0: run, index } of text.toString('latin1').matchAll(/\r+\n?|\n/g)) {
    if (separator === LF && run.endsWith('\n')) yield { at: index, found: run };
    else for (let at = index; at < index + run.length; at++) yield { at, found: '\r' };
  }
}

/** Converting all but the endings inside a value would leave the file mixed, and still reported. */
function hazardInValue(page: Page, wanted: string): Objection | undefined {
  for (const { at, found } of page.guards.objectsToEndings ? endingsOf(page) : []) {
    const objection = found === wanted ? undefined : page.guards.against('ending', at);
    if (objection?.guard === 'unsafe') return objection;
  }
  return undefined;
}

function judgeEach(page: Page, sheet: Sheet, target: Ending, fileHazard: Objection | undefined): void {
  const wanted = ENDINGS[target];
  const hazard = fileHazard ?? hazardInValue(page, wanted);
  for (const { at, found } of endingsOf(page)) {
    if (found === wanted) continue;
    const isLone = found === '\r' && page.separator === LF;
    const end = at + found.length;
    sheet.report({
      at,
      end,
      message: isLone ? 'a lone CR inside a line' : describe(found, target),
      edits: [{ start: at, end, text: wanted }],
      objection: stronger(page.guards.against('ending', at), isLone && page.file.isProtected ? LONE_CR : hazard),
    });
  }
}

function firstWrongEnding({ text, separator }: Page, target: Ending): number {
  if (target === 'lf' || separator === CR) return text.indexOf(CR);
  let at = text.indexOf(LF);
  if (target === 'cr') return text[at - 1] === CR ? at - 1 : at;
  while (text[at - 1] === CR) at = text.indexOf(LF, at + 1);
  return at;
}

export const endOfLine: Rule = {
  id: 'end_of_line',
  judgesFile: true,
  reportsOnce: true,
  isOn: (settings): boolean => settings.end_of_line !== undefined,
  signOfFault: ({ end_of_line }): number | undefined =>
    end_of_line === 'crlf' || end_of_line === 'cr' ? undefined : 0,
  judge(page, sheet): void {
    const { text, marks, separator, file } = page;
    const target = file.targetEnding;
    if (target === undefined || (target === 'lf' && !(marks & Mark.CarriageReturn))) return;
    const { lf, cr, crlf } = censusOf(text, marks);
    const counts = { lf: lf - crlf, crlf, cr: cr - crlf };
    const places = counts.lf + counts.crlf + counts.cr - counts[target];
    if (places === 0) return;
    const hazard = unsafeBecause(file.endingHazard);
    const hasStrayCr = separator === LF && cr > crlf;
    if (hasStrayCr || page.frame.scope || file.job.detail?.replacements || page.guards.objectsToEndings) {
      judgeEach(page, sheet, target, hazard);
      return;
    }
    // No ending differs from the next, so the kernel converts them all in one edit, which is applied before the next scan.
    const at = firstWrongEnding(page, target);
    const found = ENDINGS[separator === CR ? 'cr' : text[at] === CR ? 'crlf' : 'lf'];
    const edits = (): Edit[] => [{ start: 0, end: text.length, text: withEndings(text, target) }];
    sheet.report({ at, end: at + found.length, message: describe(found, target), edits, objection: hazard, places });
  },
};
