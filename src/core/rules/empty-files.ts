import type { Rule, Trigger } from './rule.js';
import { requireShape } from './utils/file-shape.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly empty_files?: FileShape;
  }
}

export const emptyFiles: Rule = {
  id: 'empty_files',
  summary: 'What an empty file becomes',
  words: ['ignore', 'empty', 'one-line'],
  example: { settings: { empty_files: 'one-line' }, before: '', after: '\n' },
  isFileLevel: true,
  needsBlankRuns: (): boolean => true,
  trigger: (): Trigger => 'nothing',
  check(window, context): void {
    requireShape(window, context, window.settings.empty_files, 'the file is empty');
  },
};
