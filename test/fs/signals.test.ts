import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { strays } from '../backup/support.js';
import { needs } from '../support/platform.js';
import { CLI, dirty, runWithFault, sandbox } from '../support/sandbox.js';

const LARGE = `${'x'.repeat(998)} \n`.repeat(18_000);
/** A fault that sends the signal just before the first such call. */
const signalAt = (call, signal, condition = 'true') => `const real = fs.${call};
  fs.${call} = (...args) => {
    if (${condition}) { fs.${call} = real; process.kill(process.pid, '${signal}'); }
    return real(...args);
  };`;

beforeEach(() => {
  needs('signals');
});

test.each([
  ['SIGINT', ['fix'], 'x \n'],
  ['SIGTERM', ['fix', '--no-backup'], 'x \n'],
  ['SIGHUP', ['fix'], LARGE],
  ['SIGINT', ['fix', '--staged'], 'x \n'],
  ['SIGINT', ['filter', 'a', '-o', 'a'], 'x \n'],
  ['SIGINT', ['undo'], 'x \n'],
])('%s ends %j, once its temporary file is gone', (signal, args, text) => {
  const box = sandbox({ a: text });
  if (args.includes('undo')) box.run(['fix']);
  if (args.includes('--staged')) for (const command of [['init'], ['add', 'a']]) box.git(...command);
  expect([runWithFault(box, signalAt('fchmodSync', signal), args).status, strays(box)]).toEqual([null, []]);
});

test.each(['check --write-baseline', 'check --output-file report', 'init', 'hook install'])(
  'Ctrl-C during %s leaves no temporary file',
  (command) => {
    const box = sandbox(dirty('a'));
    box.git('init');
    expect([runWithFault(box, signalAt('fsyncSync', 'SIGINT'), command.split(' ')).status, strays(box)]).toEqual([
      null,
      [],
    ]);
  },
);

test('the work on a large file stops at once', () => {
  const box = sandbox({ a: LARGE });
  const fault = signalAt('writeSync', 'SIGTERM', 'args[1].length > 100_000');
  expect(runWithFault(box, fault, ['fix']).status).toBe(null);
  expect([box.read('a') === LARGE, fs.readdirSync(box.dir)]).toEqual([true, ['a']]);
});

test("a worker's temporary file goes too, and the run stops", () => {
  const names = Array.from({ length: 1000 }, (_, index) => `f${index}`);
  const box = sandbox(dirty(...names));
  // A worker sends the signal and lingers with its file open. The main thread is held back until then.
  const inWorker = `const fs = require('node:fs'), chmod = fs.fchmodSync;
    fs.fchmodSync = (...args) => {
      process.kill(process.pid, 'SIGINT');
      fs.writeFileSync('../sent', '');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      chmod(...args);
    };`;
  const fault = `const threads = require('node:worker_threads'), sync = fs.fsyncSync;
    threads.Worker = class extends threads.Worker {
      constructor(code, options) { super('{' + ${JSON.stringify(inWorker)} + '}' + code, options); }
    };
    const deadline = Date.now() + 30_000;
    fs.fsyncSync = (descriptor) => { while (!fs.existsSync('../sent') && Date.now() < deadline); sync(descriptor); };`;
  expect([runWithFault(box, fault, ['fix', '--jobs', '2']).status, strays(box)]).toEqual([null, []]);
  expect(names.filter((name) => box.read(name) === 'x\n').length).toBeLessThan(500);
});

test.each([[['check', '-']], [['filter', '-o', 'out']]])('%j leaves no copy of stdin', async (args) => {
  const box = sandbox();
  const env = { ...box.env, TMPDIR: box.dir };
  const child = spawn(process.execPath, [CLI, ...args], { cwd: box.dir, env });
  const exit = once(child, 'exit');
  // A pipe holds little, so once all is written the child has had to put most of it somewhere.
  await new Promise((resolve) => child.stdin.write(LARGE + LARGE, resolve));
  child.kill('SIGINT');
  expect([(await exit)[1], fs.readdirSync(box.dir)]).toEqual(['SIGINT', []]);
});
