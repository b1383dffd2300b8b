// What an installed trimline must be able to do, however it was installed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { runAction } from './action-runner.mjs';
import { run } from './commands.mjs';

/** Enough files to start the worker threads. */
const FILE_COUNT = 3000;

/** Makes a folder in `top` whose files each have one finding. */
export function dirtyProject(top) {
  const folder = fs.mkdtempSync(path.join(top, 'project-'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{}\n');
  fs.writeFileSync(path.join(folder, '.editorconfig'), 'root = true\n[?*.txt]\ntrim_trailing_whitespace=true\n');
  for (let index = 0; index < FILE_COUNT; index++) fs.writeFileSync(path.join(folder, `${index}.txt`), 'a \n');
  return folder;
}

const sample = (folder, name = '7.txt') => fs.readFileSync(path.join(folder, name), 'utf8');

export function tryCommand(command, folder, env) {
  assert.match(run([...command, 'check', '.'], folder, { status: 1, env }), /3,000 findings/);
  run([...command, 'fix', '--jobs', '2'], folder, { env });
  assert.equal(sample(folder), 'a\n');
  // Each thread that fixed files has left a pack of its own.
  const runs = path.join(process.env.XDG_STATE_HOME, 'trimline/runs');
  assert(fs.existsSync(path.join(runs, fs.readdirSync(runs).sort().at(-1), '1.pack')), 'no worker took part');
  run([...command, 'undo'], folder, { env });
  assert.equal(sample(folder), 'a \n');
}

export function tryHooks({ repo, rev }, folder, env) {
  const hooks = ['trimline', 'trimline-fix'].map((id) => ({ id, args: ['--exclude', '8.txt'] }));
  for (const name of ['-a.txt', '--unsafe', '-q']) fs.writeFileSync(path.join(folder, name), 'a \n');
  fs.writeFileSync(path.join(folder, '.pre-commit-config.yaml'), JSON.stringify({ repos: [{ repo, rev, hooks }] }));
  for (const args of [['init'], ['add', '.']]) run(['git', ...args], folder);
  assert.match(run(['pre-commit', 'run', 'trimline'], folder, { status: 1, env }), /7\.txt:1:2: trailing whitespace/);
  run(['pre-commit', 'run', 'trimline-fix'], folder, { status: 1, env });
  assert.equal(sample(folder), 'a\n');
  assert.deepEqual([sample(folder, '-a.txt'), sample(folder, '8.txt')], ['a\n', 'a \n']);
  run(['pre-commit', 'run', '--all-files'], folder, { env });
}

/** The runner unpacks an archive, so the Action has no git history. */
export function unpackAction({ repo, rev }, top) {
  const actionPath = fs.mkdtempSync(path.join(top, 'action-'));
  run(['git', 'archive', '--output', `${actionPath}.tar`, rev], repo);
  run(['tar', '-xf', `${actionPath}.tar`], actionPath);
  return actionPath;
}

/** Returns the names of the packages that the Action installed, and its log. */
export function tryAction(commit, top, env) {
  const actionPath = unpackAction(commit, top);
  const { status, log } = runAction({
    actionPath,
    workspace: dirtyProject(top),
    temp: top,
    env: { ...process.env, ...env },
  });
  assert.equal(status, 1, log);
  assert.match(log, /^::error file=0\.txt,/m);
  return { packages: packagesIn(actionPath), log };
}

export const packagesIn = (folder) =>
  fs.readdirSync(path.join(folder, 'node_modules')).filter((name) => name[0] !== '.');
