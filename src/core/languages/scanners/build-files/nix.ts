import { scannerOf } from '../../toolkit/lexer.js';
import { type Body, type Margin, narrowest, unless } from '../../toolkit/margins.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, HASH_COMMENT, paired, STAR_COMMENT } from '../../toolkit/token-rules.js';

/**
 * The fewest spaces before any other character. A tab or a CR is such a character, and versions differ on an escaped
 * space or line feed. The lines inside holes are counted too, which can only make the margin seem narrower.
 */
const MARGIN = unless(/\r|''\\[n\s]/, ({ first, lines, last }: Body): ReturnType<Margin> => {
  const spacesBeforeText = (line: string): number => (/[^ ]/.test(line) ? line.search(/[^ ]/) : Infinity);
  const width = narrowest([first, ...lines, last], spacesBeforeText);
  return (blanks: string): boolean => blanks.length <= width && !blanks.includes('\t');
});

export const scanNix = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    STAR_COMMENT,
    paired(/(?<![\w'])''/, { literals: ["'''", "''$", '$$'], escape: "''\\", hole: '${', margin: MARGIN }),
    paired(/"/, { ...ESCAPED, literals: ['$$'], hole: '${' }),
  ],
});
