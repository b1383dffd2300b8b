import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, dirty, runWithFault, sandbox } from '../support/sandbox.js';

const MIB = 2 ** 20;
const LINES = 300_000;
const LINE = 'é'.repeat(30);
const holds = (box, name, expected) => expect(fs.readFileSync(box.at(name)).equals(Buffer.from(expected))).toBe(true);

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['windows-1252', (text) => Buffer.from(text.repeat(2), 'latin1')],
])('a file in %s past the scan limit is checked, fixed and restored in windows', (encoding, encode) => {
  const lines = [
    'charset = utf-8',
    'trimline_source_charset = windows-1252',
    'end_of_line = lf',
    'trim_trailing_whitespace = true',
  ];
  const original = encode(`${`${LINE} \r\n`.repeat(LINES)}`);
  const box = sandbox({ '.editorconfig': config(...lines), a: original });
  const count = encoding === 'windows-1252' ? 2 * LINES : LINES;
  expect(original.length).toBeGreaterThan(16 * MIB);
  const { findings, summary } = box.json(['check', 'a']);
  expect(findings.at(-1)).toMatchObject({ line: 1000, column: 31 });
  expect(summary.findings).toBe(count + (encoding === 'UTF-8' ? 1 : 2));
  expect(box.run(['filter', 'a']).stdout === `${LINE}\n`.repeat(count)).toBe(true);
  expect(box.run(['fix']).status).toBe(0);
  holds(box, 'a', `${LINE}\n`.repeat(count));
  expect(box.run(['undo']).status).toBe(0);
  holds(box, 'a', original);
});

test('past the scan limit the fixes in a language are unsafe, and a TSV is still spared', () => {
  const text = `${'#'.repeat(99)}\n`.repeat(170_000);
  const box = sandbox({ 'a.py': `${text}x = 1 \n`, 'a.tsv': `${text}a\t\n` });
  expect(box.json(['fix']).findings).toMatchObject([{ path: 'a.py', line: 170_001, fix: 'unsafe' }]);
  expect(box.json(['check', '-', '--stdin-filepath', 'a.py'], { input: box.read('a.py') }).findings).toMatchObject([
    { line: 170_001 },
  ]);
});

test('a large fix that comes out with findings is not written', () => {
  const text = `${'x'.repeat(998)} \n`.repeat(18_000);
  const box = sandbox({ a: text });
  // The fixed text is spoilt on its way to the disk.
  const spoil = `const write = fs.writeSync;
    fs.writeSync = (descriptor, bytes, ...rest) => {
      if (bytes.length > 100_000) bytes[bytes.indexOf(10) - 1] = 32;
      return write(descriptor, bytes, ...rest);
    };`;
  expect(runWithFault(box, spoil, ['fix'])).toMatchObject({ status: 2, stderr: expect.stringContaining('not settle') });
  holds(box, 'a', text);
});

test('a long line is fixed, and one past the limit refused', () => {
  const box = sandbox({ long: `${'x'.repeat(20 * MIB)} `, longer: Buffer.alloc(129 * MIB, 'x') });
  expect(box.run(['fix', '--no-backup'])).toMatchObject({
    status: 2,
    stderr: 'error: longer: has a line longer than the limit of 128 MiB\n',
  });
  holds(box, 'long', `${'x'.repeat(20 * MIB)}\n`);
});

test('a NUL anywhere makes a file binary', () => {
  const box = sandbox({ a: `${'x \n'.repeat(MIB)}\0`, b: `${'x \n'.repeat(6 * MIB)}\0`, c: `\0${'x \n'.repeat(MIB)}` });
  expect(box.json(['check']).summary).toMatchObject({ checked: 0, skipped: 3 });
});

const WATCH_WORKERS = `
  const threads = require('node:worker_threads');
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      super(...args);
      fs.writeSync(2, 'worker\\n');
    }
  };`;

test('any number of threads gives the same report, and a small run starts none', () => {
  const box = sandbox(dirty(...Array.from({ length: 4000 }, (_, index) => `d${index % 9}/f${index}`)));
  const [one, four] = ['1', '4'].map((jobs) => runWithFault(box, WATCH_WORKERS, ['check', '--jobs', jobs]));
  expect([one.stderr, four.stderr]).toEqual(['', 'worker\n'.repeat(3)]);
  expect(four.stdout).toBe(one.stdout);
  expect(one.stdout).toContain('4,000 findings');
  expect(runWithFault(box, WATCH_WORKERS, ['check', 'd0/f0', 'd1/f1']).stderr).toBe('');
});

test('workers do files by themselves', () => {
  const box = sandbox(dirty(...Array.from({ length: 400 }, (_, index) => `f${index}`)));
  // The main thread waits at its first file until some other has been fixed, which only a worker can have done.
  const stall = `const open = fs.openSync, deadline = Date.now() + 30_000;
    const isOneFixed = () => fs.readdirSync('.').some((name) => /^f/.test(name) && fs.statSync(name).size === 2);
    fs.openSync = (file, ...rest) => {
      if (/[/]f[0-9]+$/.test(file)) {
        fs.openSync = open;
        while (!isOneFixed() && Date.now() < deadline);
        fs.writeSync(2, isOneFixed() ? 'overtaken' : 'alone');
      }
      return open(file, ...rest);
    };`;
  expect(runWithFault(box, stall, ['fix', '--jobs', '2'])).toMatchObject({
    stdout: expect.stringContaining('in 400 files'),
    stderr: 'overtaken',
  });
  expect(box.run(['undo']).stdout).toContain('Restored 400 files');
});
