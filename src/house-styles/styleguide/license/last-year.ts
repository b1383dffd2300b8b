import { decodeText } from '../../../core/encoding/decode-text.js';
import { convertEndings } from '../../../core/encoding/endings.js';
import type { HouseFile } from '../../types.js';
import { checkGuard } from '../guard.js';
import type { History } from '../history.js';
import type { Classifier } from '../includes/classify.js';
import { checkIncludeOrder } from '../includes/order.js';
import { splitOffHeader } from './old-header.js';
import type { LicenseTemplate } from './template.js';

/** The text without all that a fix may change: header, guard name, include order and the width of whitespace. */
function substanceOf(text: string, template: LicenseTemplate, classify: Classifier): string {
  const { body } = splitOffHeader(text, template);
  const guarded = checkGuard(body, 'TRIMLINE_ANY_GUARD_')?.text ?? body;
  const sorted = checkIncludeOrder(guarded, classify, (): void => {})?.text ?? guarded;
  return sorted.replace(/\s+/g, ' ').trim();
}

/**
 * The year of the file's newest commit, or this year if it has none or was edited since. A fix is not an edit:
 * otherwise each fix would call for a second one, to bring the year up to date.
 */
export function lastYearOf(
  { path, text }: HouseFile,
  repository: History | undefined,
  template: LicenseTemplate,
  classify: Classifier,
): string {
  const thisYear = String(new Date().getFullYear());
  const committedYear = (template.hasYear && repository?.lastCommitYear(path)) || thisYear;
  const committed = committedYear === thisYear ? undefined : repository?.contentBeforeEdits(path);
  if (!committed) return committedYear;
  const committedText = convertEndings(decodeText(committed), 'lf');
  // Other rules convert encodings and replace Unicode punctuation, so there only ASCII words can be compared.
  const ignored = /[^\0-\x7f]/.test(committedText) ? /\W+/g : /\0+/g;
  const [before, now] = [committedText, text].map((version: string): string =>
    substanceOf(version, template, classify).replace(ignored, ''),
  );
  return before === now ? committedYear : thisYear;
}
