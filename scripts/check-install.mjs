// Installs the package outside the checkout in each way that the docs offer, and runs check, fix and undo there.
// Arguments pick some of the ways below. Those that install from git take the last commit. It needs npm's registry,
// and `other-nodes` needs micromamba.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runAction } from './support/action-runner.mjs';
import { NPM, run } from './support/commands.mjs';
import { fromCondaForge, hasMicromamba } from './support/conda-forge.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const gitUrl = `git+${pathToFileURL(root)}`;
const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-install-'));
const at = (...names) => path.join(top, ...names);
Object.assign(process.env, { XDG_STATE_HOME: at('state'), XDG_CACHE_HOME: at('cache'), PRE_COMMIT_HOME: at('hooks') });

/** Enough files to start the worker threads. */
const FILE_COUNT = 3000;
/** A Node 20 whose V8 takes the code cache of any other, and the newest release with long-term support. */
const NODE_VERSIONS = ['20.12.2', '24'];
const NPX = [...NPM, 'exec', '--offline', '--no', '--', 'trimline'];
const isLinux = process.platform === 'linux';

function project(name) {
  const folder = at(name);
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{}\n');
  fs.writeFileSync(path.join(folder, '.editorconfig'), 'root = true\n[?*.txt]\ntrim_trailing_whitespace=true\n');
  for (let index = 0; index < FILE_COUNT; index++) fs.writeFileSync(path.join(folder, `${index}.txt`), 'a \n');
  return folder;
}

const sample = (folder, name = '7.txt') => fs.readFileSync(path.join(folder, name), 'utf8');

function tryOut(command, folder, env) {
  assert.match(run([...command, 'check', '.'], folder, { status: 1, env }), /3,000 findings/);
  run([...command, 'fix', '--jobs', '2'], folder, { env });
  assert.equal(sample(folder), 'a\n');
  // Each thread that fixed files has left a pack of its own.
  const runs = at('state/trimline/runs');
  assert(fs.existsSync(path.join(runs, fs.readdirSync(runs).sort().at(-1), '1.pack')), 'no worker took part');
  run([...command, 'undo'], folder, { env });
  assert.equal(sample(folder), 'a \n');
}

let tarball;

function projectWithTarball(name) {
  // As pre-commit 3 does, this takes all that `npm pack` prints for the name.
  tarball ??= at(run([...NPM, 'pack', '--pack-destination', top], root).trim());
  const folder = project(name);
  run([...NPM, 'install', '--offline', '--ignore-scripts', tarball], folder);
  return folder;
}

const BIN = 'node_modules/trimline/bin/trimline.js';

const WAYS = {
  tarball() {
    const folder = projectWithTarball('tarball');
    const packages = fs.readdirSync(path.join(folder, 'node_modules')).filter((name) => name[0] !== '.');
    assert.deepEqual(packages, ['trimline']);
    tryOut(NPX, folder);
  },
  'other-nodes'() {
    assert(hasMicromamba(), 'other-nodes needs micromamba, to fetch Node from conda-forge');
    const folder = projectWithTarball('other-nodes');
    for (const version of NODE_VERSIONS) {
      const node = path.join(fromCondaForge(`nodejs=${version}`, top), 'bin/node');
      // The second time, with the code cache that the first has made.
      for (let times = 0; times < 2; times++) tryOut([node, BIN], folder);
    }
  },
  deno() {
    const name = `@deno/linux-${process.arch}-glibc`;
    run([...NPM, 'install', '--prefix', at('runtime'), '--ignore-scripts', '--prefer-offline', `${name}@2`], top);
    const deno = at('runtime/node_modules', name, 'deno');
    tryOut([deno, 'run', '--allow-all', BIN], projectWithTarball('deno'), { DENO_NO_UPDATE_CHECK: '1' });
  },
  binary() {
    run([process.execPath, 'scripts/build-binary.mjs', at('built')], root);
    tryOut([at('built/trimline')], project('binary'), { PATH: '' });
  },
  git() {
    const folder = project('git');
    run([...NPM, 'install', gitUrl], folder);
    tryOut(NPX, folder);
  },
  /** As pre-commit 4.6 installs a hook. */
  'global-git'() {
    const env = { npm_config_prefix: at('global') };
    run([...NPM, 'install', '--global', '--install-links', gitUrl], top, { env });
    const modules = run([...NPM, 'root', '--global'], top, { env }).trim();
    tryOut([process.execPath, path.join(modules, '..', BIN)], project('global-git'));
  },
  'pre-commit'() {
    const folder = project('pre-commit');
    const rev = run(['git', 'rev-parse', 'HEAD'], root).trim();
    const hooks = ['trimline', 'trimline-fix'].map((id) => ({ id, args: ['--exclude', '8.txt'] }));
    for (const name of ['-a.txt', '--unsafe', '-q']) fs.writeFileSync(path.join(folder, name), 'a \n');
    fs.writeFileSync(
      path.join(folder, '.pre-commit-config.yaml'),
      JSON.stringify({ repos: [{ repo: root, rev, hooks }] }),
    );
    for (const args of [['init'], ['add', '.']]) run(['git', ...args], folder);
    assert.match(run(['pre-commit', 'run', 'trimline'], folder, { status: 1 }), /7\.txt:1:2: trailing whitespace/);
    run(['pre-commit', 'run', 'trimline-fix'], folder, { status: 1 });
    assert.equal(sample(folder), 'a\n');
    assert.deepEqual([sample(folder, '-a.txt'), sample(folder, '8.txt')], ['a\n', 'a \n']);
    run(['pre-commit', 'run', '--all-files'], folder);
  },
  action() {
    run(['git', 'clone', '--quiet', root, at('checkout')], top);
    const { status, log } = runAction({
      actionPath: at('checkout'),
      workspace: project('action'),
      temp: top,
      env: process.env,
    });
    assert.equal(status, 1, log);
    assert.match(log, /^::error file=0\.txt,/m);
  },
};

const LINUX_ONLY = ['other-nodes', 'deno', 'pre-commit', 'action'];
/** `--quick` leaves these out: each builds the package once more or fetches a runtime. */
const SLOW = ['other-nodes', 'deno', 'git', 'global-git', 'action'];
const named = process.argv.slice(2).filter((arg) => arg !== '--quick');
const leftOut = [...(isLinux ? [] : LINUX_ONLY), ...(process.argv.includes('--quick') ? SLOW : [])];
try {
  for (const name of named.length > 0 ? named : Object.keys(WAYS).filter((way) => !leftOut.includes(way))) {
    assert(Object.hasOwn(WAYS, name), `the ways are: ${Object.keys(WAYS).join(' ')}`);
    WAYS[name]();
    console.log(`${name}: works`);
  }
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
