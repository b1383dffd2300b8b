import type { Rule } from './rule.js';
import { requireShape } from './utils/file-shape.js';

export const emptyFiles: Rule = {
  id: 'empty_files',
  judgesFile: true,
  isOn: (settings): boolean => settings.empty_files !== undefined,
  needsBlankRuns: (): boolean => true,
  signOfFault: (): number => 0,
  judge(page, sheet): void {
    requireShape(page, sheet, page.settings.empty_files, 'the file is empty');
  },
};
