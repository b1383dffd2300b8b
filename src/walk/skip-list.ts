// What no project wants touched, whatever its config says of `[*]`.

import { isByExtension, literalsOf, mayMatch, Suspects } from '../core/base/glob-literals.js';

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

const GLOBS: Readonly<Record<string, string>> = {
  'a lock file':
    '*.lock *.lockb *.lockfile package-lock.json npm-shrinkwrap.json packages.lock.json pnpm-lock.yaml go.sum ' +
    'go.work.sum .terraform.lock.hcl Package.resolved',
  minified: '*.min.js *.min.mjs *.min.cjs *.min.css',
  'a source map': '*.js.map *.mjs.map *.cjs.map *.ts.map *.mts.map *.cts.map *.css.map',
  'a test snapshot': '*.snap',
  'a patch': '*.patch *.diff *.rej *.PATCH *.DIFF',
  'a backup': '*.bak *.BAK',
};

const SKIPS = Object.entries(GLOBS).flatMap(([reason, globs]) =>
  globs.split(' ').map((glob) => ({ glob, reason, literals: literalsOf(glob) })),
);

/** The globs of the list that go by more than an extension. */
export const SUSPICIOUS_GLOBS = SKIPS.map(({ glob }) => glob).filter((glob) => !isByExtension(glob));

const LISTED = new Suspects(SKIPS.map(({ literals }) => literals));

/** Why the built-in list skips a file of this name, if it does. */
export const listedAs = (name: string): string | undefined =>
  LISTED.test(name) ? SKIPS.find(({ literals }) => mayMatch(literals, name))?.reason : undefined;
