// What no project wants touched, whatever its config says of `[*]`.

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

export const DEPENDENCIES = 'node_modules';

const LOCK_FILE = 'a lock file';
const SKIPS: readonly (readonly [RegExp, string])[] = [
  [/\.lock(file|b)?$|^(package-lock|npm-shrinkwrap|packages\.lock)\.json$|^pnpm-lock\.yaml$/, LOCK_FILE],
  [/^go(\.work)?\.sum$|^\.terraform\.lock\.hcl$|^Package\.resolved$/, LOCK_FILE],
  [/\.min\.([cm]?js|css)$/i, 'minified'],
  [/\.([cm]?[jt]s|css)\.map$/i, 'a source map'],
  [/\.snap$/i, 'a test snapshot'],
  [/\.(patch|diff|rej)$/i, 'a patch'],
  [/\.bak$/i, 'a backup'],
];

/** The extensions in the list above, so that other names cost one test. */
const SUSPECT = /\.(?:lock(?:file|b)?|json|yaml|sum|hcl|resolved|[cm]?js|css|map|snap|patch|diff|rej|bak)$/i;

/** Why the built-in list skips a file of this name, if it does. */
export const listedAs = (name: string): string | undefined =>
  SUSPECT.test(name) ? SKIPS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
