// Rehearses a release of the last commit: `npm run release` pushes to a repository on disk, the jobs of release.yml publish
// to a registry on loopback, and then each way of getting a release is tried. It needs bash, git, tar and npm's registry.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { NPM, run } from '../support/commands.mjs';
import { hasMicromamba } from '../support/conda-forge.mjs';
import { otherNpms } from '../support/other-npms.mjs';
import { ROOT } from '../support/project.mjs';
import { dirtyProject, packagesIn, tryAction, tryCommand, tryHooks } from '../support/try-out.mjs';
import { withRegistry } from './registry.mjs';
import { workflowRunner } from './workflow-runner.mjs';

const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-rehearsal-'));
const at = (...names) => path.join(top, ...names);
const newFolder = (name) => fs.mkdtempSync(at(`${name}-`));
const origin = at('origin.git');
const assets = at('assets');
const executable = `trimline-${process.platform}-${process.arch}`;

function step(name, action) {
  const start = performance.now();
  const result = action();
  console.log(`${name}: works (${Math.round((performance.now() - start) / 1000)} s)`);
  return result;
}

/** From here on, npm knows no other registry and no token, and git no identity or key of the user's. */
function isolate(registry) {
  for (const name of Object.keys(process.env)) if (/^npm_config_/i.test(name)) delete process.env[name];
  fs.writeFileSync(at('gitconfig'), '[user]\nname = Rehearsal\nemail = rehearsal@example.com\n[safe]\ndirectory = *\n');
  const bins = process.env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(ROOT));
  Object.assign(process.env, {
    PATH: bins.join(path.delimiter),
    npm_config_registry: registry,
    npm_config_userconfig: at('npmrc'),
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    GIT_CONFIG_GLOBAL: at('gitconfig'),
    XDG_STATE_HOME: at('state'),
    XDG_CACHE_HOME: at('cache'),
  });
}

function pushTag() {
  const clone = at('owner');
  run(['git', 'init', '--quiet', '--bare', '--initial-branch=main', origin], top);
  run(['git', 'push', '--quiet', origin, 'HEAD:refs/heads/main'], ROOT);
  run(['git', 'clone', '--quiet', origin, clone], top);
  run([...NPM, 'run', 'release'], clone);
  return run(['git', 'describe', '--exact-match', 'main'], origin).trim();
}

function publish(tag, token) {
  const runJob = workflowRunner({ origin, tag, top: newFolder('jobs'), assets });
  const pass = (job, secrets) => {
    const { status, log } = runJob(job, secrets);
    assert.equal(status, 0, log);
    assert.doesNotMatch(log, /::warning|EBADENGINE/);
  };
  for (const job of ['executables', 'packages']) step(`the job ${job}`, () => pass(job));
  step('the job github, after npm has refused a release without a token', () => {
    assert.match(runJob('npm').log, /ENEEDAUTH/);
    pass('github');
  });
  step('the Action, by a build, while npm lacks the release', () => {
    const { packages, log } = tryAction({ repo: origin, rev: tag }, top);
    assert(packages.includes('esbuild'), log);
  });
  step('the job npm, with a token', () => pass('npm', { token }));
}

function tryAssets(version) {
  const licences = `${executable}.LICENSES.txt`;
  const files = [
    'LICENSE',
    'LICENSES.txt',
    'SHA256SUMS',
    `trimline-${version}.tgz`,
    executable,
    licences,
    'trimline.vsix',
  ];
  assert.deepEqual(fs.readdirSync(assets).sort(), files.sort());
  run(['sha256sum', '--check', 'SHA256SUMS'], assets);
  const holders = ['trimline', 'commander (MIT)', `Node.js ${process.version}`];
  const lines = fs.readFileSync(path.join(assets, licences), 'utf8').split('\n');
  assert.deepEqual(
    holders.filter((holder) => !lines.includes(holder)),
    [],
  );
  const command = [path.join(assets, executable)];
  assert.equal(run([...command, '--version'], top).trim(), version);
  assert.match(run([...command, 'check', '.'], newFolder('empty'), { env: { PATH: '' } }), /No findings/);
  tryCommand(command, dirtyProject(top), { PATH: '' });
}

function tryPackage(version, npmEnv) {
  const env = { ...npmEnv, npm_config_cache: newFolder('npm-cache'), npm_config_prefix: newFolder('global') };
  // npm 9 fails where its prefix has none.
  fs.mkdirSync(path.join(env.npm_config_prefix, 'lib'));
  const empty = newFolder('empty');
  assert.match(run(['npx', 'trimline', 'check', '.'], empty, { env }), /No findings/);
  assert.equal(run(['npx', 'trimline', '--version'], empty, { env }).trim(), version);
  const project = dirtyProject(top);
  run(['npm', 'install', '--save-dev', 'trimline'], project, { env });
  assert.deepEqual(packagesIn(project), ['trimline']);
  assert.doesNotMatch(fs.readFileSync(path.join(project, 'node_modules/trimline/README.md'), 'utf8'), /published yet/);
  tryCommand(['npx', 'trimline'], project, env);
  run(['npm', 'install', '--global', 'trimline'], empty, { env });
  tryCommand([path.join(env.npm_config_prefix, 'bin/trimline')], project, env);
}

function tryReleasedHooks(release, npmEnv) {
  // A build would heed READABLE, and so differ from the published one.
  const env = { ...npmEnv, PRE_COMMIT_HOME: newFolder('hooks'), READABLE: '1' };
  tryHooks(release, dirtyProject(top), env);
  const installed = run(
    ['find', env.PRE_COMMIT_HOME, '-path', '*/lib/node_modules/trimline/dist/trimline.cjs'],
    top,
  ).trim();
  const published = run(['tar', '-xzOf', `trimline-${release.rev.slice(1)}.tgz`, 'package/dist/trimline.cjs'], assets);
  assert(fs.readFileSync(installed, 'utf8') === published, 'pre-commit built the package');
}

function rehearse({ url, token }, npms) {
  isolate(url);
  const tag = step('npm run release', pushTag);
  const release = { repo: origin, rev: tag };
  publish(tag, token);
  step("the release's files and its executable", () => tryAssets(tag.slice(1)));
  for (const { name, env } of npms) {
    step(`${name}: npx, a dev dependency and a global command`, () => tryPackage(tag.slice(1), env));
    step(`${name}: the Action, with no install and no build`, () => {
      const { packages, log } = tryAction(release, top, { ...env, npm_config_cache: newFolder('npm-cache') });
      assert.deepEqual(packages, [], log);
    });
    if (spawnSync('pre-commit', ['--version']).error) console.log('Not tried, since it is not installed: pre-commit');
    else step(`${name}: pre-commit, with no build`, () => tryReleasedHooks(release, env));
  }
  const kept = path.join(ROOT, 'build/rehearsal');
  fs.rmSync(kept, { recursive: true, force: true });
  fs.cpSync(assets, kept, { recursive: true });
  console.log(`The files that ${tag} would have are in ${path.relative(ROOT, kept)}.`);
}

try {
  const npms = [{ name: `npm ${run([...NPM, '--version'], top).trim()}` }];
  if (hasMicromamba()) npms.push(...otherNpms(top));
  else console.log('Not tried, since they need micromamba: the oldest and the newest npm');
  const upstream = run([...NPM, 'config', 'get', 'registry'], top).trim();
  await withRegistry({ folder: at('registry'), upstream }, (registry) => rehearse(registry, npms));
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
