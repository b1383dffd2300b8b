// Installs the package outside the checkout in each way that the docs offer without a release, and tries it there.
// Arguments pick some of the ways below. Those that clone or install from git take the last commit. It needs npm's
// registry, and those named `other-` need micromamba.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { NPM, run } from './support/commands.mjs';
import { fromCondaForge, hasMicromamba } from './support/conda-forge.mjs';
import { otherNpms } from './support/other-npms.mjs';
import { ROOT } from './support/project.mjs';
import { dirtyProject, packagesIn, tryAction, tryCommand, tryHooks } from './support/try-out.mjs';

const GIT_URL = `git+${pathToFileURL(ROOT)}`;
const LAST_COMMIT = { repo: ROOT, rev: run(['git', 'rev-parse', 'HEAD'], ROOT).trim() };
/** A Node 20 whose V8 takes the code cache of any other, and the newest release with long-term support. */
const NODE_VERSIONS = ['20.12.2', '24'];
const NPX = [...NPM, 'exec', '--offline', '--no', '--', 'trimline'];
const BIN = 'node_modules/trimline/bin/trimline.js';

const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-install-'));
const at = (...names) => path.join(top, ...names);
Object.assign(process.env, { XDG_STATE_HOME: at('state'), XDG_CACHE_HOME: at('cache'), PRE_COMMIT_HOME: at('hooks') });

let tarball;

function projectWithTarball() {
  // As pre-commit 3 does, this takes all that `npm pack` prints for the name.
  tarball ??= at(run([...NPM, 'pack', '--pack-destination', top], ROOT).trim());
  const folder = dirtyProject(top);
  run([...NPM, 'install', '--offline', '--ignore-scripts', tarball], folder);
  return folder;
}

function tryGlobal(args, cwd) {
  const env = { npm_config_prefix: fs.mkdtempSync(at('global-')) };
  run([...NPM, 'install', '--global', ...args], cwd, { env });
  const modules = run([...NPM, 'root', '--global'], top, { env }).trim();
  tryCommand([process.execPath, path.join(modules, '..', BIN)], dirtyProject(top));
}

const WAYS = {
  tarball() {
    const folder = projectWithTarball();
    assert.deepEqual(packagesIn(folder), ['trimline']);
    tryCommand(NPX, folder);
  },
  binary() {
    run([process.execPath, 'scripts/build-binary.mjs', at('built')], ROOT);
    tryCommand([at('built/trimline')], dirtyProject(top), { PATH: '' });
  },
  /** The README's command, a global command, and the bundle by itself. */
  clone() {
    const clone = at('clone');
    run(['git', 'clone', '--quiet', ROOT, clone], top);
    run([...NPM, 'ci'], clone);
    run([process.execPath, 'bin/trimline.js', 'check', '.'], clone);
    tryGlobal([run([...NPM, 'pack', '--silent'], clone).trim()], clone);
    fs.copyFileSync(path.join(clone, 'dist/trimline.cjs'), at('alone.cjs'));
    tryCommand([process.execPath, at('alone.cjs')], dirtyProject(top));
  },
  git() {
    const folder = dirtyProject(top);
    fs.writeFileSync(path.join(folder, '.npmrc'), 'allow-git=root\n');
    run([...NPM, 'install', '--save-dev', GIT_URL], folder);
    run([...NPM, 'ci'], folder);
    tryCommand(NPX, folder);
  },
  /** As pre-commit 4.6 and later install a hook. */
  'global-git': () => tryGlobal(['--allow-git=root', '--install-links', GIT_URL], top),
  'pre-commit': () => tryHooks(LAST_COMMIT, dirtyProject(top)),
  action() {
    const { packages } = tryAction(LAST_COMMIT, top);
    assert(!packages.includes('vitest'), 'the Action installed more than a build needs');
  },
  deno() {
    const name = `@deno/linux-${process.arch}-glibc`;
    run([...NPM, 'install', '--prefix', at('runtime'), '--ignore-scripts', '--prefer-offline', `${name}@2`], top);
    const deno = at('runtime/node_modules', name, 'deno');
    tryCommand([deno, 'run', '--allow-all', BIN], projectWithTarball(), { DENO_NO_UPDATE_CHECK: '1' });
  },
  'other-nodes'() {
    const folder = projectWithTarball();
    for (const version of NODE_VERSIONS) {
      const node = path.join(fromCondaForge(`nodejs=${version}`, top), 'bin/node');
      // The second time, with the code cache that the first has made.
      for (let times = 0; times < 2; times++) tryCommand([node, BIN], folder);
    }
  },
  'other-npms'() {
    const ways = ['tarball', 'clone', 'git', 'global-git', 'pre-commit', 'action'];
    for (const { name, env } of otherNpms(top))
      console.log(`${name}\n${run(['npm', 'run', 'test:install', ...ways], ROOT, { env })}`);
  },
};

const LINUX_ONLY = ['pre-commit', 'action', 'deno', 'other-nodes'];
/** Each of the others builds the package once more or fetches a runtime. */
const QUICK = ['tarball', 'binary', 'pre-commit'];
/** It takes minutes, and a new npm may fail it without a change of ours. */
const ONLY_BY_NAME = ['other-npms'];
const named = process.argv.slice(2).filter((arg) => arg !== '--quick');
const leftOut = [...ONLY_BY_NAME, ...(process.platform === 'linux' ? [] : LINUX_ONLY)];
const usual = (process.argv.includes('--quick') ? QUICK : Object.keys(WAYS)).filter((way) => !leftOut.includes(way));
try {
  for (const name of named.length > 0 ? named : usual) {
    assert(Object.hasOwn(WAYS, name), `the ways are: ${Object.keys(WAYS).join(' ')}`);
    assert(!name.startsWith('other-') || hasMicromamba(), `${name} needs micromamba, to fetch Node from conda-forge`);
    WAYS[name]();
    console.log(`${name}: works`);
  }
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
