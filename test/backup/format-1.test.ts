import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, sandbox } from '../support/sandbox.js';
import { runsIn, stateOf } from './support.js';

// `fix --staged` of release 0.1.0 wrote this backup, in a repository at /tmp/format-1/project.
const FIXTURE = path.join(ROOT, 'fixtures/backup-format-1');
const NAMES = ['linked.txt', 'plain.txt', 'run.sh', 'sub/café.txt'];
const [RUN] = fs.readdirSync(path.join(FIXTURE, 'runs'));
const ID = RUN.split('.')[0];
const textsIn = (folder) => NAMES.map((name) => fs.readFileSync(path.join(FIXTURE, folder, name), 'latin1'));

function fixedProject() {
  const box = sandbox();
  fs.cpSync(path.join(FIXTURE, 'after'), box.dir, { recursive: true });
  fs.cpSync(path.join(FIXTURE, 'runs'), path.join(stateOf(box), 'runs'), { recursive: true });
  box.git('init');
  box.git('add', '.');
  return box;
}

test('a backup of the first release restores its files and its index, in a project that has moved', () => {
  const box = fixedProject();
  // A move keeps the times at which the run wrote the files.
  const written = new Date(ID.replace(/^(....)(..)(..)-(..)(..)(..)-(...).*/, '$1-$2-$3T$4:$5:$6.$7Z'));
  for (const name of NAMES) fs.utimesSync(box.at(name), written, written);
  const ended = new Date(Math.max(Date.now(), written.getTime()) + 1000);
  fs.utimesSync(path.join(stateOf(box), 'runs', RUN, 'finished'), ended, ended);
  expect(runsIn(box)).toEqual([ID]);
  expect(box.run(['undo'])).toMatchObject({ status: 0, stderr: '' });
  expect(NAMES.map(box.read)).toEqual(textsIn('before'));
  expect(NAMES.map((name) => box.git('show', `:${name}`))).toEqual(textsIn('before'));
});

test('a project with the same files, written at another time, gets it only by its id', () => {
  const box = fixedProject();
  for (const name of NAMES) fs.utimesSync(box.at(name), 1, 1);
  expect(box.run(['undo']).stdout).toMatch(/^Nothing to undo/);
  expect(box.run(['undo', ID]).status).toBe(0);
  expect(NAMES.map(box.read)).toEqual(textsIn('before'));
});

test('a project with other files never gets it', () => {
  const box = fixedProject();
  box.write(Object.fromEntries(NAMES.map((name) => [name, 'mine\n'])));
  expect(box.run(['undo', '--force', ID])).toMatchObject({ status: 2, stderr: expect.stringContaining('no longer') });
  expect(new Set(NAMES.map(box.read))).toEqual(new Set(['mine\n']));
});
