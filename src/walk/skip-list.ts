// What is never linted, whatever a config says.

export const VCS_NAMES: ReadonlySet<string> = new Set([
  '.git',
  '.hg',
  '.svn',
  '.bzr',
  '.jj',
  '_darcs',
  '.pijul',
  '.sl',
]);

export const BASELINE_NAME = '.trimline-baseline.json';
