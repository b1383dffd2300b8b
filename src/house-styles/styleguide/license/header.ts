import type { HouseProblem } from '../../types.js';
import { type CLine, readCLines } from '../c-lines.js';
import { splitOffHeader } from './old-header.js';
import type { LicenseTemplate } from './template.js';

const codeOf = (text: string): string =>
  readCLines(text)
    .map(({ code }: CLine): string => code.replace(/\s+/g, ''))
    .filter(Boolean)
    .join('\n');

export function checkLicense(text: string, template: LicenseTemplate, lastYear: string): HouseProblem | undefined {
  const { firstYear = lastYear, body } = splitOffHeader(text, template);
  const header = template.render(firstYear === lastYear ? lastYear : `${firstYear}-${lastYear}`);
  const fixed = body === '' ? `${header}\n` : `${header}\n\n${body}`;
  if (fixed === text) return undefined;
  const message = 'the licence header is missing or out of date';
  if (codeOf(fixed) === codeOf(text) && splitOffHeader(fixed, template).body === body) return { message, text: fixed };
  return { message: `${message}, but replacing it would change code`, position: { line: 1, column: 1 } };
}
