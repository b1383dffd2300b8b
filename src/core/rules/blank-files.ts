import type { Rule, Trigger } from './rule.js';
import { requireShape } from './utils/file-shape.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly blank_files?: FileShape;
  }
}

export const blankFiles: Rule = {
  id: 'blank_files',
  summary: 'What a file of only whitespace becomes',
  words: ['ignore', 'empty', 'one-line'],
  example: { settings: { blank_files: 'one-line' }, before: ' \n\t\n', after: '\n' },
  isFileLevel: true,
  needsBlankRuns: (): boolean => true,
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    requireShape(window, context, window.settings.blank_files, 'the file holds only whitespace');
  },
};
