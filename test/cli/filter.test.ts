import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { has } from '../support/platform.js';
import { CLI, config, sandbox } from '../support/sandbox.js';

const start = (box, args) => spawn(process.execPath, [CLI, 'filter', ...args], { cwd: box.dir, env: box.env });

test('stdin takes the settings and the language of --stdin-filepath', () => {
  const box = sandbox({ '.editorconfig': config('[*.py]', 'trim_trailing_whitespace = true') });
  const input = 'x = """a \n""" \n';
  expect(box.run(['filter'], { input }).bytes).toBe(input);
  expect(box.run(['filter', '--stdin-filepath', 'new/a.py'], { input })).toMatchObject({
    status: 0,
    bytes: 'x = """a \n"""\n',
    stderr: expect.stringContaining('a.py:1: 1 finding needs --unsafe'),
  });
  expect(box.json(['check', '-', '--stdin-filepath', 'a.py'], { input }).findings).toMatchObject([
    { path: 'a.py', line: 1 },
    { line: 2 },
  ]);
});

test('a language is scanned whole, even past the first window', () => {
  const input = `x = """\n${'a \n'.repeat(500_000)}""" \n`;
  expect(sandbox().run(['filter', '--stdin-filepath', 'a.py'], { input }).bytes === `${input.slice(0, -2)}\n`).toBe(
    true,
  );
});

test('files come out one after the other, and a missing one is named', () => {
  const box = sandbox({ a: 'a ', b: 'b\r\n' });
  expect(box.run(['filter', 'a', 'nope', '-', 'b'], { input: 'c' })).toMatchObject({
    status: 2,
    bytes: 'a\nc\nb\r\n',
    stderr: expect.stringContaining('nope'),
  });
});

test.each([
  ['binary input', [], '\x89a \r\n\0 '],
  ['a skipped file', ['--stdin-filepath', 'a.patch'], ' \n'],
])('%s passes through, with a warning', (_name, args, input) => {
  expect(sandbox().run(['filter', ...args], { input })).toMatchObject({
    status: 0,
    bytes: input,
    stderr: expect.stringContaining('unchanged'),
  });
});

test('a stream that turns binary is left alone from that line on', () => {
  const { bytes, stderr } = sandbox().run(['filter'], { input: `${'a \n'.repeat(500_000)}b \0 \n \n` });
  expect(bytes.slice(-12)).toBe('a\na\nb \0 \n \n'.padStart(12, '\n'));
  expect(stderr).toContain('binary');
});

test.each([[[]], [['--set', 'charset=utf-8']]])('a first line that turns binary keeps its BOM with %j', (args) => {
  const input = `\xef\xbb\xbf${'a'.repeat(2_000_000)}\0 \n`;
  const { bytes } = sandbox().run(['filter', ...args], { input });
  expect(bytes.slice(0, 4)).toBe('\xef\xbb\xbfa');
  expect(bytes.length).toBe(input.length);
});

test('a stream whose legacy bytes come late is still converted', () => {
  const input = `${`${'a'.repeat(99)}\n`.repeat(180_000)}caf\xe9\n`;
  const { stdout } = sandbox().run(['filter', '--set', 'charset=utf-8', '--set', 'source_charset=latin1'], { input });
  expect(stdout.slice(-5)).toBe('café\n');
});

test('a broken config writes nothing', () => {
  const box = sandbox({ '.editorconfig': config('garbage') });
  expect(box.run(['filter'], { input: 'a\n' })).toMatchObject({ status: 2, bytes: '' });
});

test('-o may be the input, and is left alone after an error', () => {
  const box = sandbox({ a: 'a \n' });
  expect(box.run(['filter', 'a', 'nope', '-o', 'a']).status).toBe(2);
  expect(box.read('a')).toBe('a \n');
  fs.chmodSync(box.at('a'), 0o750);
  expect(box.run(['filter', 'a', '-o', 'a'])).toMatchObject({ status: 0, bytes: '' });
  expect([box.read('a'), fs.readdirSync(box.dir)]).toEqual(['a\n', ['a']]);
  if (has('modes')) expect(fs.statSync(box.at('a')).mode & 0o777).toBe(0o750);
});

test('finished lines come out while the input pauses', async () => {
  const child = start(sandbox(), ['--eol', 'lf']);
  const closed = once(child, 'close');
  child.stdin.write('a \r\nb\r');
  expect(String(await once(child.stdout, 'data'))).toBe('a\n');
  child.stdin.end('\n');
  expect(String(await once(child.stdout, 'data'))).toBe('b\n');
  expect((await closed)[0]).toBe(0);
});

test('a reader that lags holds the input back, and one that leaves ends the run quietly', async () => {
  const child = start(sandbox(), []);
  const exit = once(child, 'close');
  const chunk = Buffer.from('line\n'.repeat(50_000));
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  child.stdin.on('error', () => {});
  let accepted = 0;
  const feed = () => child.stdin.write(chunk, (error) => !error && ++accepted < 200 && feed());
  feed();
  // The pause starts with the first output, so the child spends it at work however slowly it started.
  await once(child.stdout, 'readable');
  await sleep(1000);
  expect(accepted).toBeLessThan(40);
  // It was the reader that held it back: once that reads, the input flows again.
  child.stdout.resume();
  while (accepted < 40) await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([(await exit)[0], errors]).toEqual([0, '']);
});
