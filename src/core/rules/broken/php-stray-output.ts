import { CR, isBlank, LF } from '../../base/bytes.js';
import { BOOLEAN } from '../../base/settings.js';
import type { BrokenRule, Fault } from './broken-rule.js';
import type { Clues } from './clues.js';
import { faultOf, syntaxFaults } from './syntax-faults.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly php_stray_output?: boolean;
  }
}

const isSpace = (byte: number): boolean => isBlank(byte) || byte === LF || byte === CR;

function suspects({ needs, text }: Clues): boolean {
  if (!needs.printsOutsideTags) return false;
  const last = text.length - 1;
  const endsInOneNewline = text[last] === LF && !isSpace(text[text[last - 1] === CR ? last - 2 : last - 1]);
  return isSpace(text[0]) || (isSpace(text[last]) && !endsInOneNewline);
}

export const phpStrayOutput: BrokenRule = {
  id: 'php_stray_output',
  summary: 'A file of PHP code prints no whitespace outside its tags',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'PHP prints whatever lies outside its tags. Once it has, no header can follow ("headers already sent"), so redirects and sessions fail, and downloads and feeds gain a byte.',
    mend: 'Delete the whitespace, or run fix --unsafe. Leaving out the last ?> keeps it from coming back.',
  },
  example: { settings: { php_stray_output: true, language: 'php' }, before: '\n<?php\nf();\n', after: '<?php\nf();\n' },
  editsMidLine: true,
  sharedWith: ['trim_trailing_whitespace', 'trim_leading_blank_lines', 'trim_final_blank_lines', 'max_blank_lines'],
  suspectsPlain: ({ needs }): boolean => needs?.printsOutsideTags === true,
  suspects,
  find: (window): Fault[] =>
    syntaxFaults(window, 'output').map((fault) => faultOf(fault, 'it changes what PHP prints')),
};
