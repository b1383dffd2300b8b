import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, sandbox } from '../support/sandbox.js';

test('verify:broken plants faults, and finds those at which JSON.parse fails', () => {
  const box = sandbox({ 'a.json': '{\n  "name": "a b",\n  "list": [1, 2]\n}\n' });
  const { status, stdout } = box.exec(process.execPath, [
    path.join(ROOT, 'scripts/verify-broken/run.mjs'),
    ...['--language', 'JSON', '.'],
  ]);
  expect(stdout).toMatch(/broken copies found: ([1-9]\d*) of \1 /);
  expect(status).toBe(0);
});
