// Trimline's part of the merge driver. It changes none of git's files: it writes fixed versions beside them, and says
// whether those merge better.

import fs from 'node:fs';
import { LINE_LIMIT } from '../core/base/limits.js';
import { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { toBlob } from '../core/git/conversion.js';
import { splitNames } from '../fs/names.js';
import { FIXED_SUFFIX } from '../git/merge-driver.js';
import { WorkTree } from '../git/work-tree.js';
import type { FileConfig } from '../walk/file-config.js';
import { Walker } from '../walk/walker.js';
import { keepsItsEndings, skipOf } from './endings/kept-bytes.js';
import { hazardOf, renormalized } from './endings/renormalize/plan.js';
import { FileLinters } from './file-linter.js';
import { forBlob } from './git-scopes/scoped-file.js';
import { walkOptionsOf } from './options.js';

/** The paths of git's temporary files. */
export type Versions = readonly [base: string, ours: string, theirs: string];

const CONFIG_NAMES = ['.editorconfig', '.gitattributes'];
/** Longer than any marker that a text is likely to hold. */
const MARKER_SIZE = 61;

/** The configs above the file that a `git merge` is bringing in. It writes them to disk only once all is merged. */
function incomingConfigs(workTree: WorkTree, path: string): Map<string, Buffer> {
  const commit = Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]+)$/.exec(name)?.[1] ?? [])[0];
  if (commit === undefined) return new Map();
  const steps = workTree.nameOf(path).split('/');
  const names = steps.flatMap((_, depth) => CONFIG_NAMES.map((name) => [...steps.slice(0, depth), name].join('/')));
  const diff = ['diff', '--name-only', '-z', '--no-renames', '--no-relative', '--diff-filter=AM', `HEAD...${commit}`];
  const changed = splitNames(workTree.tryGit(['--literal-pathspecs', ...diff, '--', ...names]).stdout);
  return new Map(
    changed.map((name) => [workTree.pathOf(name), workTree.git(['cat-file', 'blob', `${commit}:${name}`])]),
  );
}

function withStoredEndings(path: string, { settings }: FileConfig, blob: Buffer): Buffer {
  const { conversion } = settings;
  if (conversion === undefined || conversion.setBy === 'config') return blob;
  const candidate = { path, conversion, settings, blob, working: blob };
  return conversion.isAuto && hazardOf(candidate) ? blob : (renormalized(candidate)?.blob ?? blob);
}

/** The blob as `fix --renormalize` would leave it once it is added. Undefined for a file that is to stay as it is. */
function fixedBlob(path: string, config: FileConfig | Skip, blob: Buffer, linters: FileLinters): Buffer | undefined {
  const skip = skipOf(path, config, sourceOf(blob), linters);
  if (config instanceof Skip || keepsItsEndings(skip) || config.isFiltered) return undefined;
  const fileConfig = forBlob(config);
  const stored = withStoredEndings(path, fileConfig, blob);
  if (skip) return stored;
  const linter = linters.for(path, fileConfig, sourceOf(stored), true);
  const fix = linter instanceof Skip ? linter : linter.checkAndFix(stored);
  return fix instanceof Skip ? undefined : toBlob(config.settings.conversion, fix.output, stored);
}

/** How many lines lie in the conflicts of a merge. */
function conflictSize(workTree: WorkTree, [base, ours, theirs]: readonly string[]): number {
  const merge = ['merge-file', '-p', '-q', `--marker-size=${MARKER_SIZE}`, ours, base, theirs];
  const { ok, stdout } = workTree.tryGit(['-c', 'merge.conflictStyle=merge', ...merge]);
  if (ok) return 0;
  let size = 0;
  let isInside = false;
  for (const line of stdout.toString('latin1').split('\n')) {
    if (line.startsWith('<'.repeat(MARKER_SIZE))) isInside = true;
    else if (line.startsWith('>'.repeat(MARKER_SIZE))) isInside = false;
    else if (isInside && !line.startsWith('='.repeat(MARKER_SIZE))) size++;
  }
  // A failure without a conflict is that of a binary file.
  return size || Number.POSITIVE_INFINITY;
}

/** Whether it has written three fixed versions that leave less in conflict than git's own do. */
export function fixVersions(cwd: string, path: string, versions: Versions): boolean {
  if (versions.some((version) => fs.statSync(version).size > LINE_LIMIT)) return false;
  const workTree = WorkTree.around(cwd);
  const notices = new Notices();
  const standIns = incomingConfigs(workTree, path);
  const config = new Walker({ ...walkOptionsOf({ cwd }), standIns }, notices).configOnDisk(path, true);
  const linters = new FileLinters({}, (warning) => notices.warn(warning));
  for (const version of versions) {
    const fixed = fixedBlob(path, config, fs.readFileSync(version), linters);
    if (fixed === undefined) return false;
    fs.writeFileSync(version + FIXED_SUFFIX, fixed, { mode: 0o600 });
  }
  const fixedVersions = versions.map((version) => version + FIXED_SUFFIX);
  return conflictSize(workTree, fixedVersions) < conflictSize(workTree, versions);
}
