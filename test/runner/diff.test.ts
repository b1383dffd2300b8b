import fs from 'node:fs';
import { applyPatch, parsePatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeUnifiedDiff } from '../../src/runner/diff/unified.js';
import { runWithFault, sandbox } from '../support/sandbox.js';

function patchOf(old, fresh) {
  let patch = '';
  writeUnifiedDiff('f', Buffer.from(old), Buffer.from(fresh), (bytes) => (patch += bytes));
  return patch;
}

test.each([
  ['a \n', 'a\n', '@@ -1,1 +1,1 @@\n-a \n+a\n'],
  ['\n', '', '@@ -1,1 +0,0 @@\n-\n'],
  ['a\nb', 'a\nb\n', '@@ -1,2 +1,2 @@\n a\n-b\n\\ No newline at end of file\n+b\n'],
  ['a \n\n\nb \n', 'a\n\nb\n', '@@ -1,4 +1,3 @@\n-a \n+a\n \n-\n-b \n+b\n'],
  [
    ' \n1\n2\n3\n4\n5\n6\n7\n \n',
    '1\n2\n3\n4\n5\n6\n7\n',
    '@@ -1,4 +1,3 @@\n- \n 1\n 2\n 3\n@@ -6,4 +5,3 @@\n 5\n 6\n 7\n- \n',
  ],
])('%j to %j', (old, fresh, hunks) => {
  expect(patchOf(old, fresh)).toBe(`--- a/f\n+++ b/f\n${hunks}`);
});

test('any patch applies', () => {
  const same = 'same\n'.repeat(4);
  const text = fc.array(fc.constantFrom('\n', ' \n', 'a\n', 'a \n', 'b', `${'long'.repeat(20)}\n`, same), {
    maxLength: 20,
  });
  const property = fc.property(text, text, (left, right) => {
    const [old, fresh] = [left.join(''), right.join('')];
    expect(applyPatch(old, parsePatch(patchOf(old, fresh))[0])).toBe(fresh);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('the diff of a large file is whole, and takes less than 4 times its size plus 100 MB', () => {
  const lines = 3_000_000;
  const box = sandbox({ a: 'a line \r\n'.repeat(lines) });
  const peak = "process.on('exit', () => fs.writeSync(2, String(process.resourceUsage().maxRSS * 1024)));";
  const { bytes, stderr } = runWithFault(box, peak, ['fix', '--diff', '--quiet', '--eol', 'lf']);
  const hunk = `@@ -1,${lines} +1,${lines} @@\n${'-a line \r\n'.repeat(lines)}${'+a line\n'.repeat(lines)}`;
  expect(bytes === `--- a/a\n+++ b/a\n${hunk}`).toBe(true);
  expect(Number(stderr)).toBeLessThan(4 * fs.statSync(box.at('a')).size + 100e6);
});
