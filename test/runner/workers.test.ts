import { expect, test } from 'vitest';
import { CLI, dirty, sandbox } from '../support/sandbox.js';

/** On a machine of four cores, it says when a worker starts and when the walk lists the folder `a`. */
const SPY = `const fs = require('node:fs');
  const threads = require('node:worker_threads');
  const { readdirSync } = fs;
  require('node:os').availableParallelism = () => 4;
  // No run is slow, however busy the machine.
  Date.now = () => 0;
  fs.readdirSync = (path, options) => {
    if (options?.withFileTypes && /[\\\\/]a$/.test(path)) console.error('walk');
    return readdirSync(path, options);
  };
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      console.error('worker');
      super(...args);
    }
  };`;

const namesIn = (folder, length) => Array.from({ length }, (_, index) => `${folder}/${index}.txt`);

test.each([
  [1999, 0, [], 'walk'],
  [2000, 0, [], 'worker walk'],
  [2000, 0, ['--ext', 'txt'], 'walk'],
  [2000, 0, ['--cache'], 'walk'],
  [2000, 3200, [], 'worker walk worker worker'],
  [5000, 0, [], 'worker worker worker walk'],
])(
  'with %i tracked files, %i others and %j, each is checked once, in the order: %s',
  (tracked, others, flags, order) => {
    const names = [...namesIn('a', tracked), ...namesIn('b', others)];
    const box = sandbox({ ...dirty(...names), '../spy.cjs': SPY });
    box.git('init');
    box.git('add', 'a');
    const { stdout, stderr } = box.exec(process.execPath, [
      '-r',
      '../spy.cjs',
      CLI,
      'check',
      ...flags,
      '--format',
      'json',
    ]);
    expect(stderr.trim().replaceAll('\n', ' ')).toBe(order);
    expect(JSON.parse(stdout).findings.map(({ path }) => path)).toEqual(names.sort());
  },
);
