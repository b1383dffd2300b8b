import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { projectKeyOf } from '../../src/fs/project.js';
import { needs } from '../support/platform.js';
import { config, dirty, runWithFault, sandbox } from '../support/sandbox.js';
import { stateOf } from './support.js';

const TRIMMING = config('trim_trailing_whitespace = true');

/** Stakes a claim in the name of this process, which is running. */
function claim(box, suffix = '') {
  const file = path.join(stateOf(box), 'locks', `${projectKeyOf(box.dir)}.${process.pid}.abcdef${suffix}`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, '');
  return file;
}

test('a lock that nobody renews is dropped at once, though its pid is in use', () => {
  const box = sandbox(dirty('a'));
  const file = claim(box);
  fs.utimesSync(file, 1, 1);
  expect([box.run(['fix']).stderr, box.read('a'), fs.existsSync(file)]).toEqual(['', 'x\n', false]);
});

test('so is a fresh one, of an earlier process with that pid', () => {
  needs('Linux');
  const box = sandbox(dirty('a'));
  claim(box, '.00000000-1');
  expect([box.run(['fix']).stderr, box.read('a')]).toEqual(['', 'x\n']);
});

/** Runs a command while this process holds the sandbox's lock, on a clock that runs out at once. */
function runWhileLocked(box, args, cwd = '.') {
  const file = claim(box);
  const hurry = `process.chdir(${JSON.stringify(box.at(cwd))}); let now = Date.now();
    Date.now = () => { now += 10_000; fs.utimesSync(${JSON.stringify(file)}, now / 1000, now / 1000); return now; };`;
  return runWithFault(box, hurry, args);
}

const WAITED_IN_VAIN = { status: 2, stderr: expect.stringContaining(`(process ${process.pid}) is still at work`) };
const twoProjects = () =>
  sandbox({ ...dirty('a', '../other/b'), '.editorconfig': TRIMMING, '../other/.editorconfig': TRIMMING });

test.each([[['fix']], [['fix', '../other', '.']]])('%j changes nothing if it waits in vain', (args) => {
  const box = twoProjects();
  expect(runWhileLocked(box, args)).toMatchObject(WAITED_IN_VAIN);
  expect([box.read('a'), box.read('../other/b')]).toEqual(['x \n', 'x \n']);
});

test('an undo waits for the project that its run works in', () => {
  const box = twoProjects();
  box.run(['fix', '../project'], { cwd: '../other' });
  expect(runWhileLocked(box, ['undo'], '../other')).toMatchObject(WAITED_IN_VAIN);
  expect(box.read('a')).toBe('x\n');
});
