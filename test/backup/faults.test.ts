import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { has, KILLED, needs } from '../support/platform.js';
import { CLI, dirty, runUnprivileged, runWithFault, sandbox } from '../support/sandbox.js';
import { killAt, REPLACING, strays } from './support.js';

const NAMES = Array.from({ length: 600 }, (_, index) => `d${index % 7}/f${index}`);
const oldText = (name) => `${name} \r\n`.repeat(40);
const newText = (name) => `${name}\n`.repeat(40);
const FIX = ['fix', '--jobs', '3', '--eol', 'lf'];

const manyFiles = () => sandbox(Object.fromEntries(NAMES.map((name) => [name, oldText(name)])));
const start = (box, args) => spawn(process.execPath, [CLI, ...args], { cwd: box.dir, env: box.env, stdio: 'ignore' });
const differing = (box, textOf) => NAMES.filter((name) => box.read(name) !== textOf(name));

test('a parallel fix that is killed at any moment leaves old or new files, and undo restores them all', async () => {
  const box = manyFiles();
  const changedCounts = [];
  for (let moment = 0; moment < 14; moment++) {
    const child = start(box, FIX);
    const exit = once(child, 'exit');
    // Going by the work done, and not by the clock, spreads the moments over the run on any machine.
    const probes = NAMES.filter((_, index) => index % 20 === 0);
    const isDue = () => probes.filter((name) => box.read(name) !== oldText(name)).length >= moment * 2;
    while (child.exitCode === null && !isDue()) await sleep(1);
    child.kill(moment % 3 === 2 ? 'SIGINT' : 'SIGKILL');
    await exit;
    const changed = differing(box, oldText);
    changedCounts.push(changed.length);
    // A rewrite in place may leave a file torn, which undo puts back and names.
    const torn = changed.filter((name) => box.read(name) !== newText(name));
    const { status, stderr } = box.run(['undo']);
    expect([status, stderr.match(/(?<=^warning: )\S+(?=: was torn)/gm)?.sort() ?? []]).toEqual([0, torn.sort()]);
    if (has('renames')) expect([torn, stderr]).toEqual([[], '']);
    expect([differing(box, oldText), strays(box)]).toEqual([[], []]);
  }
  expect(changedCounts.some((count) => count > 0 && count < NAMES.length)).toBe(true);
});

test.each([
  ['writeSync', 1],
  ['writeSync', 2],
  ['writeSync', 3],
  ['writeSync', 5],
  ['writeSync', 7],
  ['fsyncSync', 1],
  ['renameSync', 1],
  ['renameSync', 2],
])('killed just before call %s number %i', (call, nth) => {
  const box = sandbox(dirty('a', 'b'));
  if (call === 'renameSync') needs('renames');
  expect(runWithFault(box, killAt(call, nth), ['fix']).status).toBe(KILLED);
  for (const name of ['a', 'b']) expect(['x \n', 'x\n']).toContain(box.read(name));
  expect(box.run(['undo']).status).toBe(0);
  expect([box.read('a'), box.read('b'), strays(box)]).toEqual(['x \n', 'x \n', []]);
});

test.each(['fix .', 'fix a', 'undo'])('the next %s removes what a killed fix without a backup left', (command) => {
  needs('renames');
  const box = sandbox(dirty('a'));
  runWithFault(box, killAt('renameSync', 1), ['fix', '--no-backup']);
  expect(strays(box)).toHaveLength(1);
  expect(box.paths()).toEqual(['a']);
  box.run(command.split(' '));
  expect(strays(box)).toEqual([]);
});

test('a killed undo is finished by the next', () => {
  const box = sandbox(dirty('a', 'b'));
  box.run(['fix']);
  runWithFault(box, killAt(REPLACING, 2), ['undo']);
  expect(box.run(['undo']).status).toBe(0);
  expect([box.read('a'), box.read('b'), strays(box)]).toEqual(['x \n', 'x \n', []]);
});

test('after a kill, only the file that was being rewritten counts as torn, and edits to the others stay', () => {
  const box = sandbox({ a: 'a   \n', b: 'b   \n', c: 'c   \n' });
  const withoutTools = `require('node:child_process').spawnSync = () => ({ status: null });`;
  runWithFault(box, withoutTools + killAt('ftruncateSync', 2), ['fix']);
  const names = ['a', 'b', 'c'];
  const torn = names.find((name) => box.read(name) === `${name}\n  \n`);
  box.write(Object.fromEntries(names.filter((name) => name !== torn).map((name) => [name, 'mine\n'])));
  expect([torn, box.run(['undo']).status]).toEqual([expect.any(String), 2]);
  expect(names.map(box.read)).toEqual(names.map((name) => (name === torn ? `${name}   \n` : 'mine\n')));
});

test('a file that is edited during the fix gets no copy to stand in the way of the next', () => {
  const box = sandbox(dirty('a'));
  const edit = `const sync = fs.fsyncSync;
    fs.fsyncSync = (descriptor) => { fs.fsyncSync = sync; fs.appendFileSync('a', 'mine \\n'); sync(descriptor); };`;
  const args = ['fix', '--backup-suffix', '.bak'];
  expect(runWithFault(box, edit, args).stderr).toContain('changed while');
  expect([box.run(args).status, box.read('a'), box.read('a.bak')]).toEqual([0, 'x\nmine\n', 'x \nmine \n']);
});

test('undo does not call a file deleted that is closed to it', () => {
  needs('modes');
  const box = sandbox(dirty('sub/a'));
  runUnprivileged(box, ['fix']);
  fs.chmodSync(box.at('sub'), 0);
  const { stderr } = runUnprivileged(box, ['undo']);
  fs.chmodSync(box.at('sub'), 0o755);
  expect(stderr).toContain('sub/a: permission denied');
});

test('two fixes at once lose nothing', async () => {
  const box = manyFiles();
  const runs = [FIX, ['fix', '--set', 'insert_final_newline=false', '--no-editorconfig']].map((args) =>
    once(start(box, args), 'exit'),
  );
  expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0]);
  for (const _run of runs) expect(box.run(['undo']).status).toBe(0);
  expect([differing(box, oldText), strays(box)]).toEqual([[], []]);
});
