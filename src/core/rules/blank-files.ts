import type { Rule } from './rule.js';
import { requireShape } from './utils/file-shape.js';

export const blankFiles: Rule = {
  id: 'blank_files',
  judgesFile: true,
  isOn: (settings): boolean => settings.blank_files !== undefined,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    requireShape(page, sheet, page.settings.blank_files, 'the file holds only whitespace');
  },
};
