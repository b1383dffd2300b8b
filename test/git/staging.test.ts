import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { needs } from '../support/platform.js';
import { dirty, runWithFault } from '../support/sandbox.js';
import { repository } from './support.js';

/** A fault that runs `code` just before that git command. It may change `tool` and `args`. */
const before = (command, code) => `const cp = require('node:child_process'), spawn = cp.spawnSync;
  cp.spawnSync = (tool, args, options) => {
    if (args.includes('${command}')) { ${code} }
    return spawn(tool, args, options);
  };`;

test.each([
  [['fix', '--staged'], 'x\n'],
  [['undo'], 'x \n'],
])('%j keeps what is staged while it runs', (args, other) => {
  const box = repository();
  box.stage(dirty('a', 'b'));
  if (args.includes('undo')) box.run(['fix', '--staged']);
  const stage = before('fast-import', `fs.writeFileSync('a', 'mine\\n'); spawn('git', ['add', 'a']);`);
  expect(runWithFault(box, stage, args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a: staged anew'),
  });
  expect([box.git('show', ':a'), box.read('a'), box.git('show', ':b')]).toEqual(['mine\n', 'mine\n', other]);
  if (args.includes('fix')) expect([box.run(['undo']).status, box.git('show', ':a')]).toEqual([0, 'mine\n']);
});

test('a git that outlives the fix still sets every entry, and no other', async () => {
  needs('a POSIX shell');
  // More than a pipe holds.
  const names = Array.from({ length: 1000 }, (_, index) => `${'d'.repeat(200)}/${'e'.repeat(200)}/${index}`);
  const box = repository(dirty(...names), { isCommitted: false });
  const script = 'sleep 0.2; kill -9 $PPID; git "$@"; touch ../done';
  const orphan = before('--index-info', `[tool, args] = ['sh', ['-c', '${script}', 'sh', ...args]];`);
  expect(runWithFault(box, orphan, ['fix', '--staged']).status).toBe(null);
  await vi.waitUntil(() => fs.existsSync(box.at('../done')), { timeout: 60_000 });
  const ids = box.git('ls-files', '--stage', 'd*').match(/ \w{40}/g);
  expect([ids.length, new Set(ids).size, box.git('show', `:${names[0]}`)]).toEqual([names.length, 1, 'x\n']);
  expect(fs.readdirSync(box.at('.git')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});
