import { expect, test } from 'vitest';
import { dirty, runWithFault, sandbox } from '../support/sandbox.js';

const removingBefore = (call) => `const real = fs.${call};
  fs.${call} = (name, ...rest) => (/[/]gone$/.test(name) && fs.existsSync(name) && fs.unlinkSync(name), real(name, ...rest));`;

test.each([
  ['check', 'openSync', 1],
  ['check --cache', 'statSync', 1],
  ['fix', 'openSync', 0],
  ['fix', 'statSync', 0],
  ['init --stdout', 'openSync', 0],
])('a file that vanishes during %s, before %s, is no error', (command, call, status) => {
  const box = sandbox(dirty('a', 'gone'));
  expect(runWithFault(box, removingBefore(call), command.split(' '))).toMatchObject({ status, stderr: '' });
  expect(() => box.read('gone')).toThrow('ENOENT');
});

test('it is counted, and --verbose says why', () => {
  const { stdout, stderr } = runWithFault(sandbox(dirty('gone')), removingBefore('openSync'), ['check', '--verbose']);
  expect([stdout, stderr]).toEqual([expect.stringContaining('skipped 1'), 'skipped gone: gone before it was read\n']);
});
