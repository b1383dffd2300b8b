// Installs the package outside the checkout in each way that the docs offer, and runs check, fix and undo there.
// The arguments pick some of: tarball git binary pre-commit.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-install-'));
const env = { ...process.env, XDG_STATE_HOME: path.join(top, 'state'), PRE_COMMIT_HOME: path.join(top, 'pre-commit') };
/** Enough files to start the worker threads. */
const FILE_COUNT = 3000;

// On Windows npm is a batch file, which needs a shell, so its script is run directly. `npm run` says where that is.
assert(process.env.npm_execpath, 'run this as: npm run test:install');
const NPM = [process.execPath, process.env.npm_execpath];

function run([command, ...args], cwd, { status = 0, extraEnv } = {}) {
  const result = spawnSync(command, args, { cwd, env: { ...env, ...extraEnv }, encoding: 'utf8', maxBuffer: 2 ** 28 });
  assert.equal(
    result.status,
    status,
    `${command} ${args.join(' ')}\n${result.error ?? result.stdout.slice(-2000) + result.stderr}`,
  );
  return result.stdout;
}

function project(name) {
  const folder = path.join(top, name);
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{}\n');
  fs.writeFileSync(path.join(folder, '.editorconfig'), 'root = true\n[?*.txt]\ntrim_trailing_whitespace=true\n');
  for (let index = 0; index < FILE_COUNT; index++) fs.writeFileSync(path.join(folder, `${index}.txt`), 'a \n');
  return folder;
}

const sample = (folder) => fs.readFileSync(path.join(folder, '7.txt'), 'utf8');

function tryOut(command, folder, extraEnv) {
  assert.match(run([...command, 'check', '.'], folder, { status: 1, extraEnv }), /3,000 findings/);
  run([...command, 'fix', '--jobs', '2'], folder, { extraEnv });
  assert.equal(sample(folder), 'a\n');
  // Each thread that fixed files has left a pack of its own.
  const runs = path.join(env.XDG_STATE_HOME, 'trimline/runs');
  assert(fs.existsSync(path.join(runs, fs.readdirSync(runs).sort().at(-1), '1.pack')), 'no worker took part');
  run([...command, 'undo'], folder, { extraEnv });
  assert.equal(sample(folder), 'a \n');
}

const NPX = [...NPM, 'exec', '--offline', '--no', '--', 'trimline'];

const WAYS = {
  tarball() {
    const folder = project('tarball');
    run([...NPM, 'pack', '--pack-destination', top], root);
    const tarball = path.join(
      top,
      fs.readdirSync(top).find((name) => name.endsWith('.tgz')),
    );
    run([...NPM, 'install', '--offline', '--ignore-scripts', tarball], folder);
    assert.deepEqual(
      fs.readdirSync(path.join(folder, 'node_modules')).filter((name) => name[0] !== '.'),
      ['trimline'],
    );
    tryOut(NPX, folder);
  },
  git() {
    const folder = project('git');
    run([...NPM, 'install', `git+${pathToFileURL(root)}`], folder);
    tryOut(NPX, folder);
  },
  binary() {
    run([process.execPath, 'scripts/build-binary.mjs', path.join(top, 'built')], root);
    tryOut([path.join(top, 'built/trimline')], project('binary'), { PATH: '' });
  },
  'pre-commit'() {
    const folder = project('pre-commit');
    const rev = run(['git', 'rev-parse', 'HEAD'], root).trim();
    const hooks = [{ id: 'trimline' }, { id: 'trimline-fix' }];
    fs.writeFileSync(
      path.join(folder, '.pre-commit-config.yaml'),
      JSON.stringify({ repos: [{ repo: root, rev, hooks }] }),
    );
    for (const args of [['init'], ['add', '.']]) run(['git', ...args], folder);
    assert.match(run(['pre-commit', 'run', 'trimline'], folder, { status: 1 }), /7\.txt:1:2: trailing whitespace/);
    run(['pre-commit', 'run', 'trimline-fix'], folder, { status: 1 });
    assert.equal(sample(folder), 'a\n');
    run(['pre-commit', 'run', '--all-files'], folder);
  },
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['tarball', 'git', 'binary']) {
    WAYS[name]();
    console.log(`${name}: works`);
  }
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
