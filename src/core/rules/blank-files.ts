import { requireShape } from './file-shape.js';
import type { Rule } from './rule.js';

export const blankFiles: Rule = {
  id: 'blank_files',
  judgesFile: true,
  isOn: (settings): boolean => settings.blank_files !== undefined,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    requireShape(page, sheet, page.settings.blank_files, 'the file holds only whitespace');
  },
};
