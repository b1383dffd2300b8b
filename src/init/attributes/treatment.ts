import type { Assignment } from '../../config/config-file.js';
import type { GitEnding } from '../../core/base/settings.js';
import { attributesFor, spelled } from '../../core/git/attribute-line.js';
import { conversionOf } from '../../core/git/conversion.js';
import type { Attributes } from '../../walk/attributes/index.js';

/**
 * What attributes make of a file in every clone. `native` is stored with LF and gets each machine's ending, `exact` is
 * never converted, and `unset` is left to each machine's config.
 */
export type Treatment = GitEnding | 'native' | 'exact' | 'unset';

export interface AttributeLine {
  readonly pattern: string;
  readonly treatment: Treatment;
}

const WORDS: Readonly<Record<Treatment, string>> = {
  lf: attributesFor('lf'),
  crlf: attributesFor('crlf'),
  native: 'text=auto !eol',
  exact: '-text',
  unset: '!text !eol',
};

export const textOfLine = ({ pattern, treatment }: AttributeLine, index: number): string =>
  `${spelled(pattern)} ${index === 0 && treatment === 'native' ? 'text=auto' : WORDS[treatment]}`;

export function treatmentBy({ text, eol }: Attributes): Treatment {
  const conversion = conversionOf({ text: text?.value, eol: eol?.value });
  if (conversion === undefined) return text?.value === false ? 'exact' : 'unset';
  return conversion.setBy === 'eol' ? conversion.checkout : 'native';
}

/** For an assignment of `end_of_line`. Git knows no CR ending. */
export function treatmentFor({ value, written }: Assignment): Treatment {
  if (value === undefined || value === 'cr') return 'unset';
  return (value === 'lf' || value === 'crlf') && written.toLowerCase() !== 'native' ? value : 'native';
}
