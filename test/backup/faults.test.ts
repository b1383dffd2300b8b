import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CLI, dirty, isWindows, runWithFault, sandbox } from '../support/sandbox.js';

const posix = test.skipIf(isWindows);
const NAMES = Array.from({ length: 1500 }, (_, index) => `d${index % 7}/f${index}`);
const oldText = (name) => `${name} \r\n`.repeat(40);
const newText = (name) => `${name}\n`.repeat(40);
const FIX = ['fix', '--jobs', '3', '--eol', 'lf'];

const manyFiles = () => sandbox(Object.fromEntries(NAMES.map((name) => [name, oldText(name)])));
const start = (box, args) => spawn(process.execPath, [CLI, ...args], { cwd: box.dir, env: box.env, stdio: 'ignore' });
const differing = (box, textOf) => NAMES.filter((name) => box.read(name) !== textOf(name));
const strays = (box) => fs.readdirSync(box.dir, { recursive: true }).filter((name) => name.endsWith('.tmp'));

posix('a parallel fix that is killed at any moment leaves old or new files, and undo restores them all', async () => {
  const box = manyFiles();
  const changedCounts = [];
  for (let moment = 0; moment < 14; moment++) {
    const child = start(box, FIX);
    const exit = once(child, 'exit');
    // Going by the work done, and not by the clock, spreads the moments over the run on any machine.
    const probes = NAMES.filter((_, index) => index % 50 === 0);
    const isDue = () => probes.filter((name) => box.read(name) !== oldText(name)).length >= moment * 2;
    while (child.exitCode === null && !isDue()) await sleep(1);
    child.kill(moment % 3 === 2 ? 'SIGINT' : 'SIGKILL');
    await exit;
    const changed = differing(box, oldText);
    expect(changed.filter((name) => box.read(name) !== newText(name))).toEqual([]);
    changedCounts.push(changed.length);
    expect(box.run(['undo'])).toMatchObject({ status: 0, stderr: '' });
    expect([differing(box, oldText), strays(box)]).toEqual([[], []]);
  }
  expect(changedCounts.some((count) => count > 0 && count < NAMES.length)).toBe(true);
});

const killAt = (call, nth) =>
  `let calls = 0; const real = fs.${call}; fs.${call} = (...args) => (++calls === ${nth} && process.kill(process.pid, 'SIGKILL'), real(...args));`;

posix.each([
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
  expect(runWithFault(box, killAt(call, nth), ['fix']).status).toBe(null);
  for (const name of ['a', 'b']) expect(['x \n', 'x\n']).toContain(box.read(name));
  expect(box.run(['undo']).status).toBe(0);
  expect([box.read('a'), box.read('b'), strays(box)]).toEqual(['x \n', 'x \n', []]);
});

posix.each(['fix .', 'fix a', 'undo'])('the next %s removes what a killed fix without a backup left', (command) => {
  const box = sandbox(dirty('a'));
  runWithFault(box, killAt('renameSync', 1), ['fix', '--no-backup']);
  expect(strays(box)).toHaveLength(1);
  expect(box.paths()).toEqual(['a']);
  box.run(command.split(' '));
  expect(strays(box)).toEqual([]);
});

posix('a killed undo is finished by the next', () => {
  const box = sandbox(dirty('a', 'b'));
  box.run(['fix']);
  runWithFault(box, killAt('renameSync', 2), ['undo']);
  expect(box.run(['undo']).status).toBe(0);
  expect([box.read('a'), box.read('b'), strays(box)]).toEqual(['x \n', 'x \n', []]);
});

posix('a hard-linked file that a kill has torn is restored', () => {
  const box = sandbox({ a: 'one   \ntwo\n' });
  fs.linkSync(box.at('a'), box.at('../link'));
  runWithFault(box, killAt('ftruncateSync', 1), ['fix']);
  expect(box.run(['undo']).status).toBe(0);
  expect(box.read('../link')).toBe('one   \ntwo\n');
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
