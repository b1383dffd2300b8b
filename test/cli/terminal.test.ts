import { describe, expect, test } from 'vitest';
import { dirty, isWindows, sandbox } from '../support/sandbox.js';
import { inTerminal } from '../support/terminal.js';

const QUESTION = '[q]uit: ';
const NAMES = ['a', 'b', 'c', 'd'];

test('--interactive without a terminal changes nothing', () => {
  const box = sandbox(dirty('a'));
  expect(box.run(['fix', '--interactive'], { input: 'y' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('terminal'),
  });
  expect(box.read('a')).toBe('x \n');
});

describe.skipIf(isWindows)('in a terminal', () => {
  test.each([
    [['y', 'n', 'q'], 'a', 1],
    [['n', 'a'], 'bcd', 1],
    [['yes\r', '\x1b[A', 'Y', 'y', 'y'], 'abcd', 0],
    [['y', '\x03'], 'a', 1],
  ])('the answers %j fix %s, and undo reverts that', async (answers, fixed, status) => {
    const box = sandbox(dirty(...NAMES));
    const terminal = inTerminal(box, ['fix', '--interactive']);
    for (const [index, keys] of answers.entries()) {
      const isRetyped = answers[index - 1]?.startsWith('\x1b');
      if (isRetyped) await new Promise((resolve) => setTimeout(resolve, 300));
      await terminal.answer(isRetyped ? '' : QUESTION, keys);
    }
    expect((await terminal.finished()).status).toBe(status);
    expect(NAMES.filter((name) => box.read(name) === 'x\n').join('')).toBe(fixed);
    box.run(['undo']);
    expect(NAMES.map(box.read)).toEqual(NAMES.map(() => 'x \n'));
  });

  test('a long diff is cut until the full one is asked for, with its whitespace visible', async () => {
    const box = sandbox({ a: `${'\tx \n'.repeat(30)}last\x1b[2J \n` });
    const terminal = inTerminal(box, ['fix', '--interactive', '--no-color']);
    await terminal.answer(QUESTION, 'd');
    await terminal.answer(QUESTION, 'n');
    const [preview, full] = (await terminal.finished()).screen.split(QUESTION);
    expect(preview).toMatch(/-→x·\r\n… \d+ more lines/);
    expect(full).toContain('-last\\x1b[2J·');
  });

  test('a finding has colour and shows its line, unless NO_COLOR is set', async () => {
    const box = sandbox({ a: '\tone two \t\n' });
    expect((await inTerminal(box, ['check']).finished()).screen).toContain('\x1b[');
    const { screen } = await inTerminal(box, ['check'], { env: { NO_COLOR: '1' } }).finished();
    expect(screen).toMatch(/^a:1:9: trailing whitespace \[trim_trailing_whitespace\]\r\n {2}│ →one two·→\r\n/);
  });

  test('a progress line appears after a second, and is erased', async () => {
    const box = sandbox({ a: 'a\n', '../clock.cjs': 'let now = 0; Date.now = () => (now += 2000);' });
    const { screen } = await inTerminal(box, ['check', '--no-color'], {
      nodeArgs: ['--require', box.at('../clock.cjs')],
    }).finished();
    expect(screen).toMatch(/Checking: 1 of 1 file\r\x1b\[KNo findings/);
  });
});
