import fs from 'node:fs';
import { expect, test } from 'vitest';
import { utf16 } from '../support/core.js';
import { config, consumer, sandbox } from '../support/sandbox.js';
import { accepted, NAME } from './support.js';

const FILES = {
  '.editorconfig': config('trim_trailing_whitespace = true', 'insert_final_newline = true', 'max_line_length = 40'),
  'src/a.txt': 'a \nb \n',
  'c.txt': 'c',
};
/** As format 2 was first released. Every later release must read it, and so work out the same hashes. */
const WRITTEN = `{
  "version": 2,
  "findings": [
    { "path": "c.txt", "rule": "insert_final_newline", "hash": "3c237a64ca5b", "count": 1, "near": "000000000000" },
    { "path": "src/a.txt", "rule": "trim_trailing_whitespace", "hash": "1b959025ca70", "count": 1, "near": "d20000216000" },
    { "path": "src/a.txt", "rule": "trim_trailing_whitespace", "hash": "7d2a8990e833", "count": 1, "near": "000ae90002f6" }
  ]
}
`;

function project(files = { [NAME]: WRITTEN }, make = sandbox) {
  const box = make({ ...FILES, ...files });
  box.git('init');
  return box;
}

const entries = (box) => Object.entries(accepted(box)).map((entry) => entry.join(' '));

test('it is written at the root, sorted, and then lets the old findings pass from anywhere', () => {
  const box = project({});
  expect(box.run(['check', '--write-baseline', '..'], { cwd: 'src' })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Wrote ../${NAME}, with 3 findings`),
  });
  expect(box.read(NAME)).toBe(WRITTEN);
  box.write({ 'src/a.txt': 'top\nb \nmiddle\na \n' });
  expect(box.run(['check'])).toMatchObject({ status: 0, stdout: expect.stringContaining('3 let through') });
  expect(box.run(['check'], { cwd: 'src' }).status).toBe(0);
  expect(box.run(['check', 'project/src/a.txt'], { cwd: '..' }).status).toBe(0);
  expect(box.run(['check', '--stdin-filepath', 'src/a.txt'], { input: 'b \n' }).status).toBe(0);
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 3 });
  expect(box.paths(['--no-baseline'])).toEqual(['c.txt', 'src/a.txt']);
});

test('fix still repairs, and the summary then says that the baseline can shrink', () => {
  const box = project();
  expect(box.run(['fix', 'src'])).toMatchObject({ status: 0, stdout: expect.stringContaining('can shrink by 2') });
  expect(box.read('src/a.txt')).toBe('a\nb\n');
  expect(box.run(['check', 'c.txt']).stdout).not.toContain('shrink');
  expect(box.run(['check', '--exclude', 'src']).stdout).not.toContain('shrink');
  fs.rmSync(box.at('c.txt'));
  expect(box.run(['check']).stdout).toContain('can shrink by 3');
});

test.each([
  [['src'], ['c.txt 1', 'src/a.txt 1']],
  [['--exclude', 'src'], ['src/a.txt 2']],
  [['--only', 'insert_final_newline'], ['src/a.txt 2']],
  [['src/*.txt'], ['c.txt 1', 'src/a.txt 1']],
  [[], ['src/a.txt 1']],
])('writing with %j keeps the entries that the run did not cover', (args, expected) => {
  const box = project({ [NAME]: WRITTEN, 'src/a.txt': 'a \n', 'c.txt': 'c\n' });
  expect(box.run(['check', '--write-baseline', ...args]).status).toBe(0);
  expect(entries(box)).toEqual(expected);
});

test('the library obeys, writes and prunes it', () => {
  const script = `const { check } = require('trimline');
    (async () => {
      const count = async (options) => (await check('src', options)).findings.length;
      console.log(await count({}), await count({ writeBaseline: true }), await count({}), await count({ baseline: false }));
      require('fs').writeFileSync('src/a.txt', 'a \\n');
      const unused = async (options) => (await check('src', options)).summary.baselineUnused;
      console.log(await unused({}), await unused({ pruneBaseline: true }), await unused({}));
    })();`;
  expect(project({}, consumer).exec(process.execPath, ['-e', script]).stdout).toMatch(/^2 0 0 2\n1 0 0\n$/);
});

test.each([
  ['with a BOM and CRLF', `\xef\xbb\xbf${WRITTEN.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', utf16(`\ufeff${WRITTEN}`)],
  ['with an entry twice', WRITTEN.replace(/.*c\.txt.*\n/, '$&$&')],
  ['with a rule of a later release', WRITTEN.replace('[\n', '[{ "path": "x", "rule": "later", "count": 1 },\n')],
])('it is read when saved %s', (_how, text) => {
  expect(project({ [NAME]: text }).run(['check']).status).toBe(0);
});

test.each([
  ['<<<<<<< HEAD\n', 'merge conflict'],
  ['', 'not valid JSON'],
  ['[]', 'lacks its version'],
  [WRITTEN.replace('"count": 1', '"count": "1"'), 'entry 1'],
  [WRITTEN.replace('"hash": "', '"hash": "x'), 'entry 1 has a bad hash'],
])('the damaged baseline %j stops check and fix, and can be written anew', (text, fault) => {
  const box = project({ [NAME]: text });
  for (const args of [['check'], ['fix'], ['check', '--exit-zero'], ['check', '--write-baseline', 'src']])
    expect(box.run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(`${NAME}: .*damaged.*${fault}`) });
  expect(box.read('c.txt')).toBe('c');
  box.run(['check', '--write-baseline']);
  expect(box.read(NAME)).toBe(WRITTEN);
});

test('a newer format is never overwritten, and a check with errors writes nothing', () => {
  const box = project({ [NAME]: '{"version":3}' });
  expect(box.run(['check', '--write-baseline'])).toMatchObject({ status: 2, stderr: expect.stringContaining('newer') });
  fs.rmSync(box.at(NAME));
  expect(box.run(['check', '--write-baseline', '.', 'missing']).status).toBe(2);
  expect(box.run(['check', '--write-baseline', '--staged']).status).toBe(2);
  expect(fs.existsSync(box.at(NAME))).toBe(false);
});

test.each([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('an entry in %s serves the file whose name is in %s', (entry, name) => {
  const findings = [{ path: 'é'.normalize(entry), rule: 'trim_trailing_whitespace', count: 1 }];
  const text = Buffer.from(JSON.stringify({ version: 1, findings })).toString('latin1');
  const { status, stdout } = sandbox({ '.trimline-baseline.json': text, ['é'.normalize(name)]: 'a \n' }).run(['check']);
  expect(status).toBe(0);
  expect(stdout).not.toContain('shrink');
});

test('where the baseline cannot be written, the fix that is suggested is one that runs', () => {
  const box = sandbox({ '.trimline-baseline.json/a': 'a\n', b: 'b \n' });
  expect(box.run(['check', '--write-baseline'])).toMatchObject({ status: 2, stdout: expect.stringMatching(/ fix\n/) });
});

test('a partial write counts what it recorded, and not what it kept', () => {
  const box = sandbox({ a: 'a \n', b: 'b \n' });
  box.run(['check', '--write-baseline']);
  expect(box.run(['check', '--write-baseline', 'a']).stdout).toContain('with 1 finding from this run');
});
