// Starts a release: commits its version and fingerprint, tags that commit, and pushes both. release.yml does the rest.
// The argument is what `npm version` takes, such as 0.3.0 or minor. Without one, package.json's version is released.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { NPM, run } from '../support/commands.mjs';
import { fingerprintOf } from '../support/fingerprint.mjs';
import { ROOT } from '../support/project.mjs';
import { RELEASE_FILE } from '../support/published.mjs';

const BRANCH = 'main';
/** What the docs say only until the first release. */
const UNPUBLISHED = /<!-- unpublished -->.*?<!-- \/unpublished -->\n+/gs;

const git = (cwd, ...args) => run(['git', ...args], cwd).trim();
const namesFrom = (cwd, command, ...args) =>
  git(cwd, command, '-z', ...args)
    .split('\0')
    .filter(Boolean);

function setVersion(clone, wanted) {
  if (wanted) run([...NPM, 'version', wanted, '--no-git-tag-version', '--allow-same-version'], clone);
  const { version } = JSON.parse(fs.readFileSync(path.join(clone, 'package.json'), 'utf8'));
  if (!/^\d+\.\d+\.\d+$/.test(version)) throw new Error(`release.yml starts only for a version X.Y.Z, not ${version}.`);
  return version;
}

/** In a clone, no stray file or stale package gets into the fingerprint. Returns the names of the changed files. */
function writeRelease(clone) {
  for (const page of namesFrom(clone, 'ls-files', '*.md', ':!fixtures').map((name) => path.join(clone, name)))
    fs.writeFileSync(page, fs.readFileSync(page, 'utf8').replace(UNPUBLISHED, ''));
  run([...NPM, 'run', 'prepare'], clone);
  fs.writeFileSync(path.join(clone, RELEASE_FILE), fingerprintOf(clone));
  git(clone, 'add', '--all');
  return namesFrom(clone, 'diff', '--cached', '--name-only');
}

function release(clone, wanted) {
  if (git(ROOT, 'status', '--porcelain', '--untracked-files=no'))
    throw new Error('Commit or stash your changes first.');
  const remote = git(ROOT, 'config', '--default=origin', `branch.${BRANCH}.remote`);
  const [pushed] = git(ROOT, 'ls-remote', remote, `refs/heads/${BRANCH}`).split('\t');
  const before = git(ROOT, 'rev-parse', 'HEAD');
  if (git(ROOT, 'branch', '--show-current') !== BRANCH || before !== pushed)
    throw new Error(`Check out ${BRANCH} as ${remote} has it, so that CI has seen what is released.`);
  git(ROOT, 'clone', '--quiet', '.', clone);
  const version = setVersion(clone, wanted);
  const tag = `v${version}`;
  if (git(ROOT, 'tag', '--list', tag) || git(ROOT, 'ls-remote', '--tags', remote, tag))
    throw new Error(`The tag ${tag} exists. Name the next version, as in: npm run release minor`);

  const changed = writeRelease(clone);
  for (const name of changed) fs.copyFileSync(path.join(clone, name), path.join(ROOT, name));
  git(ROOT, 'add', '--', ...changed);
  try {
    git(ROOT, 'commit', '--allow-empty', '--message', `Release ${version}`);
    git(ROOT, 'tag', '--annotate', '--message', `trimline ${version}`, tag);
    git(ROOT, 'push', '--atomic', remote, BRANCH, tag);
  } catch (error) {
    git(ROOT, 'update-ref', '-d', `refs/tags/${tag}`);
    git(ROOT, 'reset', '--merge', before);
    throw error;
  }
  console.log(`Pushed ${tag} to ${remote}. The Release workflow publishes it.`);
}

const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-release-'));
try {
  release(path.join(top, 'clone'), process.argv[2]);
} catch (error) {
  console.error(`Nothing was released. ${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
