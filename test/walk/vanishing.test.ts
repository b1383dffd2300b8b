import { expect, test } from 'vitest';
import { dirty, runWithFault, sandbox } from '../support/sandbox.js';

/** Runs `action` just after the listing that shows `gone`. */
const afterListing = (action) => `const { readdirSync } = fs;
fs.readdirSync = (...args) => {
  const entries = readdirSync(...args);
  if (entries.some(({ name }) => name === 'gone')) { ${action} }
  return entries;
};`;
const REMOVE = "fs.rmSync('gone', { recursive: true });";

test.each([
  ['removed', REMOVE, []],
  ['removed while links are followed', REMOVE, ['--follow-symlinks']],
  ['removed after a pattern has matched it', REMOVE, ['*']],
  ['replaced by a file', `${REMOVE} fs.writeFileSync('gone', '');`, []],
])('a folder that is %s is no error', (_, action, args) => {
  const box = sandbox(dirty('gone/a', 'kept/b'));
  const { status, stdout, stderr } = runWithFault(box, afterListing(action), ['check', '--format', 'gcc', ...args]);
  expect([status, stdout.match(/^[^:]+/gm), stderr]).toEqual([1, ['kept/b'], '']);
});

test('a folder that is still there is never passed over in silence', () => {
  const fault = `const { readdirSync } = fs;
fs.readdirSync = (path, options) => readdirSync(String(path).endsWith('/kept') ? path + '/none' : path, options);`;
  expect(runWithFault(sandbox(dirty('kept/b')), fault, ['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('kept'),
  });
});
