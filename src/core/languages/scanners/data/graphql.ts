import { scannerOf } from '../../toolkit/lexer.js';
import { skipBlanks } from '../../toolkit/lines.js';
import { type Body, holdsText, type Margin, narrowest } from '../../toolkit/margins.js';
import { HASH_COMMENT, ONE_LINE, paired } from '../../toolkit/token-rules.js';

/** The fewest blanks before the text of any line but the first. */
const MARGIN: Margin = ({ lines, last }: Body): ReturnType<Margin> => {
  const width = narrowest([...lines, last].filter(holdsText), (line: string): number => skipBlanks(line, 0));
  return (blanks: string): boolean => blanks.length <= width;
};

export const scanGraphQl = scannerOf({
  rules: [HASH_COMMENT, paired(/"""/, { literals: ['\\"""'], margin: MARGIN }), paired(/"/, ONE_LINE)],
});
