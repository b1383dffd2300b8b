/** Where YAML needs plain spaces: in its indentation, and around its indicators. */
import { isContinuation, type Range } from '../../../base/bytes.js';
import { leadingBlanks } from '../../toolkit/indentation.js';
import { skipBlanks, skipBlanksBack } from '../../toolkit/lines.js';
import type { SyntaxFault } from '../../types.js';

const TAB_MESSAGE = 'YAML cannot be indented with a tab ("found character that cannot start any token")';
/** What needs a space after it, at the start of a node. */
const INDICATOR = /^(?:-|[\w./-]{1,200}:)(?=[\x80-\xff])/;
const BEFORE_COMMENT = /[\xc2-\xef][\x80-\xbf]{1,2}#[ #]/;
const ONE_WORD = /^[!-~]+[\xc2-\xef][\x80-\xbf]{1,2}$/;
/** French has one before a colon. */
const FRENCH_SPACE = /(?:\xc2\xa0|\xe2\x80\xaf)$/;
const CURLY_QUOTE = /^\xe2\x80[\x98-\x9f]/;
/** A quotation ends as a sentence does, and a message to translate has a placeholder. */
const QUOTED_VALUE = /^\xe2\x80[\x98\x9c](?!.*(?:%|(?<![${])\{\{?\w))[ -~]*(?<![.,!?])\xe2\x80[\x99\x9d]$/;
const IN_WORD = /^[\w./-]{1,200}(?=(?:\xe2\x80[\x8b-\x8f]|\xe2\x81\xa0|\xef\xbb\xbf|\xc2\xad)[\w./-]*$)/;

export function tabsIn(text: string, structure: readonly number[], tabWidth: number | undefined): SyntaxFault[] {
  return structure.flatMap((start): SyntaxFault[] => {
    const indent = leadingBlanks(text, start);
    if (!indent.includes('\t')) return [];
    const repair = tabWidth === undefined ? undefined : indent.replaceAll('\t', ' '.repeat(tabWidth));
    return [{ kind: 'indentation', start, end: start + indent.length, message: TAB_MESSAGE, repair }];
  });
}

/** The offsets in one line of a plain scalar at which a character beyond ASCII may have been meant as layout. */
function edgesOf(scalar: string, isValue: boolean, isKey: boolean): number[] {
  // Alone it is the value, such as a separator of thousands.
  if (isValue && !/[!-~]/.test(scalar)) return [];
  let last = scalar.length - 1;
  while (isContinuation(scalar.charCodeAt(last))) last--;
  const afterIndicator = isValue ? undefined : INDICATOR.exec(scalar)?.[0].length;
  if (QUOTED_VALUE.test(scalar)) return [0, last];
  const inKey = isKey ? IN_WORD.exec(scalar)?.[0].length : undefined;
  const endsInStray = ONE_WORD.test(scalar) && !(isKey && FRENCH_SPACE.test(scalar));
  const edges = [0, afterIndicator ?? inKey ?? -1, scalar.search(BEFORE_COMMENT), endsInStray ? last : -1];
  return edges.filter((edge): boolean => !CURLY_QUOTE.test(scalar.slice(edge, edge + 3)));
}

/** The rule for stray characters judges what stands at these places. */
export function strayPlacesIn(text: string, plainScalars: readonly Range[]): SyntaxFault[] {
  return plainScalars.flatMap((range): SyntaxFault[] => {
    const start = skipBlanks(text, range.start);
    const scalar = text.slice(start, skipBlanksBack(text, range.end));
    if (!/[\x80-\xff]/.test(scalar)) return [];
    return edgesOf(scalar, text[skipBlanksBack(text, start) - 1] === ':', text[range.end] === ':')
      .filter((edge): boolean => scalar.charCodeAt(edge) >= 0x80)
      .map((edge): SyntaxFault => ({ kind: 'stray', start: start + edge, end: start + edge + 1 }));
  });
}
