import { describe, expect, test } from 'vitest';
import { config, dirty, sandbox } from '../support/sandbox.js';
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

describe('in a terminal', () => {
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

  test('each question says how far it is, and a folder can be skipped', async () => {
    const names = ['a/1', 'a/2', 'a/deep/3', 'b/4'];
    const box = sandbox({ ...dirty(...names), clean: 'a\n' });
    const terminal = inTerminal(box, ['fix', '--interactive', '--no-color']);
    await terminal.answer('(1 of 4)', '?');
    await terminal.answer('the rest of its folder', 'f');
    await terminal.answer('Fix b/4? (4 of 4)', 'y');
    expect((await terminal.finished()).screen).toMatch(/3 can be repaired: run \S*trimline\S* fix\r/);
    expect(names.filter((name) => box.read(name) === 'x\n')).toEqual(['b/4']);
  });

  test('many findings become one screen with the next steps, unless the list is asked for', async () => {
    const box = sandbox({
      '.editorconfig': config('trim_trailing_whitespace = true', 'max_line_length = 35'),
      'old[1]/a': 'x \n'.repeat(80),
      ...Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`d${index}/a`, `${'x'.repeat(36)}\n`])),
    });
    const lines = async (...args) =>
      (await inTerminal(box, ['check', '--no-color', ...args]).finished()).screen.split('\r\n');
    const overview = await lines();
    expect(overview.length).toBeLessThanOrEqual(32);
    expect(overview.join('\n')).toMatch(
      /80 {2}trim_trailing.*80 {2}old\[1\]\/.*trimline fix.*--write-baseline.*--format text/s,
    );
    expect((await lines('--format', 'text')).length).toBeGreaterThan(220);
    expect(box.run(['check']).stdout.split('\n').length).toBeGreaterThan(110);
    const section = overview.filter((line) => line.startsWith('      ') && !/\d {2}/.test(line));
    box.write({ '.editorconfig': `${box.read('.editorconfig')}${section.join('\n')}\n` });
    expect(box.json(['check']).summary.findings).toBe(30);
  });

  test.each([
    ['.', 'docs/.editorconfig', '[old/**]'],
    ['docs/old', '../.editorconfig', '[old/a/**]'],
  ])('from %s, the section to ignore a folder is for %s, the config that governs it', async (cwd, file, section) => {
    const trimming = config('trim_trailing_whitespace = true');
    const box = sandbox({
      '.editorconfig': trimming,
      'docs/.editorconfig': trimming,
      'docs/old/a/1': 'x \n'.repeat(40),
      'docs/old/b/1': 'x \n'.repeat(30),
      'docs/old/clean': 'x\n',
      'docs/clean': 'x\n',
      ...Object.fromEntries(['1', '2', '3'].map((name) => [name, 'x\n'])),
    });
    const { screen } = await inTerminal({ ...box, dir: box.at(cwd) }, ['check', '--no-color']).finished();
    expect(screen).toContain(`add to ${file}:\r\n      ${section}`);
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
