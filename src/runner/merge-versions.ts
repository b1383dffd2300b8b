// Trimline's part of the merge driver. It changes none of git's files: it writes fixed versions beside them, and says
// whether those merge better.

import fs from 'node:fs';
import { NO_BYTES } from '../core/base/bytes.js';
import { LINE_LIMIT } from '../core/base/limits.js';
import { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { toBlob } from '../core/git/conversion.js';
import { readConfigBytes } from '../fs/text-file.js';
import type { GitResult } from '../git/command.js';
import { changesIn, incomingOf } from '../git/incoming.js';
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

function mergeFile(workTree: WorkTree, [base, ours, theirs]: readonly string[]): GitResult {
  const merge = ['merge-file', '-p', '-q', `--marker-size=${MARKER_SIZE}`, ours, base, theirs];
  return workTree.tryGit(['-c', 'merge.conflictStyle=merge', ...merge]);
}

function writeAll(paths: readonly string[], contents: readonly Buffer[]): void {
  for (const [at, path] of paths.entries()) fs.writeFileSync(path, contents[at], { mode: 0o600 });
}

/** The clean-up may have tidied a config too, which is no change of its meaning. */
const bareLinesOf = (bytes: Buffer): Buffer =>
  Buffer.from(
    decodeText(bytes)
      .split('\n')
      .flatMap((line) => (line.trim() ? `${line.trim()}\n` : []))
      .join(''),
  );

/**
 * The configs above the file that the other side has changed, as they will be once merged: a fix under either side's
 * alone could take out whitespace that the other has asked to keep. Undefined if they conflict.
 */
function mergedConfigs(
  workTree: WorkTree,
  path: string,
  theirVersion: string,
  scratch: readonly string[],
): Map<string, Buffer> | undefined {
  const steps = workTree.nameOf(path).split('/');
  const names = steps.flatMap((_, depth) => CONFIG_NAMES.map((name) => [...steps.slice(0, depth), name].join('/')));
  const incoming = incomingOf(workTree, workTree.nameOf(path), theirVersion);
  const configs = new Map<string, Buffer>();
  for (const { name, base, theirs } of incoming ? changesIn(workTree, incoming, names) : []) {
    const config = workTree.pathOf(name);
    writeAll(scratch, [base, readConfigBytes(config) ?? NO_BYTES, theirs].map(bareLinesOf));
    const { ok, stdout } = mergeFile(workTree, scratch);
    if (!ok) return undefined;
    configs.set(config, stdout);
  }
  return configs;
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
  const linter = linters.for(path, fileConfig, sourceOf(stored), { isBlob: true });
  const fix = linter instanceof Skip ? linter : linter.checkAndFix(stored);
  return fix instanceof Skip ? undefined : toBlob(config.settings.conversion, fix.output, stored);
}

/** How many lines lie in the conflicts of a merge. */
function conflictSize(workTree: WorkTree, versions: readonly string[]): number {
  const { ok, stdout } = mergeFile(workTree, versions);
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
  const fixedVersions = versions.map((version) => version + FIXED_SUFFIX);
  // The driver removes these three whatever happens, so they serve as scratch files too.
  const standIns = mergedConfigs(workTree, path, versions[2], fixedVersions);
  if (standIns === undefined) return false;
  const config = new Walker({ ...walkOptionsOf({ cwd }), standIns }, notices).configOnDisk(path, true);
  const linters = new FileLinters({}, (warning) => notices.warn(warning));
  const fixed = versions.flatMap((version) => fixedBlob(path, config, fs.readFileSync(version), linters) ?? []);
  if (fixed.length < versions.length) return false;
  writeAll(fixedVersions, fixed);
  return conflictSize(workTree, fixedVersions) < conflictSize(workTree, versions);
}
