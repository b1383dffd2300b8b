import { expect, test } from 'vitest';
import { entriesFor, NAMES } from '../scripts/verify-hooks/block.mjs';
import { config, sandbox } from './support/sandbox.js';

const CONFLICT = '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n';
const latin1 = (text) => Buffer.from(text, 'latin1');

/** Runs each entry that does not exclude the file, as pre-commit does, and gives the worst exit code. */
function commit(hooks, name, content, { edit = (args) => args, beside = {} } = {}) {
  const box = sandbox({ [name]: Buffer.from(content), ...beside });
  box.git('init', '--quiet');
  const statuses = entriesFor(hooks)
    .filter(({ exclude = '^$' }) => !new RegExp(exclude).test(name))
    .map(({ entry, args }) => box.run([...edit([...entry.split(' ').slice(1), ...args]), name]).status);
  return { status: Math.max(...statuses), after: latin1(box.read(name)).toString() };
}

const deleting = (...flags) => ({ edit: (args) => args.filter((arg) => !flags.includes(arg)) });
const adding = (flag) => ({ edit: (args) => [...args, flag] });
const UNSAFE = { edit: (args) => (args[0] === 'fix' ? [...args, '--unsafe'] : args) };

/** The old hook, a file that it failed, and what the block makes of that file, unless it stays as it is. */
const FAULTS = [
  ['trailing-whitespace', 'a.txt', 'a \t\nb ', 'a\nb'],
  ['trailing-whitespace', 'crlf.txt', 'a \r\n', 'a\r\n'],
  ['trailing-whitespace', 'break.md', 'a  \nb\n'],
  ['trailing-whitespace', 'a.py', '"""a \n"""\n'],
  ['trailing-whitespace', 'a.tsv', 'a\t\n'],
  ['trailing-whitespace', 'page.c', 'a\n\f\nb\n'],
  ['trailing-whitespace', 'vertical.txt', 'a\v\n'],
  ['trailing-whitespace', 'test/fixtures/a.txt', 'a \n'],
  ['trailing-whitespace', 'vendor/a.c', 'a \n'],
  ['trailing-whitespace', 'yarn.lock', 'a \n'],
  ['trailing-whitespace', '-q', 'a \n', 'a\n'],
  ['end-of-file-fixer', 'a.txt', 'a', 'a\n'],
  ['end-of-file-fixer', 'blank.txt', 'a\n\n\n', 'a\n'],
  ['end-of-file-fixer', 'newline.txt', '\n', ''],
  ['end-of-file-fixer', 'a.j2', '{{ a }}'],
  ['end-of-file-fixer', 'a.yml', 'a: |+\n  b\n\n'],
  ['end-of-file-fixer', 'a.min.js', 'a()'],
  ['mixed-line-ending', 'a.txt', 'a\r\nb\n', 'a\nb\n'],
  ['mixed-line-ending', 'most.txt', 'a\r\nb\r\nc\n', 'a\r\nb\r\nc\r\n'],
  ['mixed-line-ending', 'lone.txt', 'a\rb\n'],
  ['mixed-line-ending', 'a.csv', '"a\nb"\r\nc\r\n'],
  ['mixed-line-ending --fix=lf', 'a.txt', 'a\rb\r', 'a\nb\n'],
  ['forbid-crlf', 'a.txt', 'a\r\n', 'a\n'],
  ['remove-crlf', 'a.bat', 'goto a\r\n:a\r\n'],
  ['fix-byte-order-marker', 'a.txt', '\ufeffa\n', 'a\n'],
  ['fix-byte-order-marker', 'a.csv', '\ufeffé\n'],
  ['check-merge-conflict', 'a.txt', CONFLICT],
  ['check-merge-conflict', 'diff3.txt', CONFLICT.replace('=======', '||||||| base\nc\n=======')],
  ['check-merge-conflict', 'docstring.py', `"""\n${CONFLICT}"""\n`],
  ['check-merge-conflict', 'fence.md', `\`\`\`\n${CONFLICT}\`\`\`\n`],
  ['check-merge-conflict', 'test/fixtures/a.txt', CONFLICT],
  ['check-merge-conflict', 'opener.txt', 'a\n<<<<<<< HEAD\n'],
  ['check-merge-conflict', 'closer.py', '"""\n>>>>>>> topic\n"""\n'],
  ['forbid-tabs', 'a.txt', 'a\tb\n'],
  ['forbid-tabs', 'a.mk', 'a:\n\tb\n'],
  ['remove-tabs', 'a.go', '\ta\n'],
  ['fix-smartquotes', 'a.txt', '“a” ‘b’ \u{1f676}\n', '"a" \'b\' "\n'],
  ['fix-smartquotes', 'a.py', 'a = "it’s"\n'],
  ['forbid-bidi-controls', 'override.txt', 'a\u202eb\n'],
  ['forbid-bidi-controls', 'closed.py', '"\u2066a\u2069"\n'],
  ['forbid-bidi-controls', 'mark.txt', 'א\u200fב\n'],
];

test('there is a fault for every hook that the block names', () => {
  expect([...new Set(FAULTS.map(([hook]) => hook))].sort()).toEqual([...NAMES].sort());
});

test.each(FAULTS.map(([hook, name, before, after = before]) => [hook, name, before, after]))(
  'what %s caught in %s fails its own lines, and the whole block',
  (hook, name, before, after) => {
    expect(commit([hook], name, before)).toEqual({ status: 1, after });
    expect(commit(NAMES, name, before).status).toBe(1);
  },
);

const PATCH = '--- a/a\n+++ b/a\n@@ -1,3 +1,3 @@\n a \n-b\r\n+c\t\n \n';

test.each([
  ['a.patch', PATCH],
  ['patches/unnamed', `diff --git a/a b/a\n${PATCH}`],
  ['Makefile', 'A = b \nall:\n\techo $(A)c\nempty:\n\t\n'],
  ['a.py', 'a = """b \n\tc\n"""\nd = "“e”\f\u202e"\n'],
  ['a.md', 'a  \nb\n'],
  ['a.tsv', 'a\tb\t\n'],
  ['db_password.txt', 'a'],
])('the whole block fails %s, and does not change what it means', (name, text) => {
  expect(commit(NAMES, name, text)).toEqual({ status: 1, after: text });
});

test('the safe fixes are made beside whitespace that has meaning', () => {
  expect(commit(NAMES, 'a.py', 'a = """b \n""" \n')).toEqual({ status: 1, after: 'a = """b \n"""\n' });
});

test.each([
  ['dashes.txt', 'a — b – c…\n'],
  ['spaces.txt', 'a\u00a0b\u200bc\ufeff\u00a0\n'],
  ['quotes.txt', '«a» „b 5′\n'],
  ['empty.txt', ''],
  ['blanks.txt', '\n\na\n\n\n\nb\n'],
  ['garbled.txt', 'caf\u00c3\u00a9\n'],
  ['stray.py', 'a\u00a0= 1\n'],
  ['heading.rst', 'Heading\n=======\n'],
  ['Makefile', 'a:\n\tb\n'],
  ['.gitmodules', '[submodule "a"]\n\tpath = a\n'],
  ['a.png', latin1('\x89PNG\r\n\x1a\n\0\t \n\xff')],
  ['a.bin', latin1('\0\x01\t \r\n\xff')],
])('%s passes the whole block as it passed the old hooks, whatever .editorconfig says', (name, content) => {
  const beside = { '.editorconfig': config('end_of_line = crlf', 'max_line_length = 1') };
  expect(commit(NAMES, name, content, { beside })).toEqual({ status: 0, after: content.toString() });
});

test.each([
  ['trailing-whitespace', 'a\r\nb\n\tc'],
  ['end-of-file-fixer', '\ufeff“a” \u202e \n'],
  ['mixed-line-ending', 'a\r\nb\r\n'],
  ['check-merge-conflict', '\ufeff\ta \r\n\n'],
  ['forbid-tabs', CONFLICT],
])('by itself, what replaces %s passes the faults of other hooks', (hook, text) => {
  expect(commit([hook], 'a.txt', text)).toEqual({ status: 0, after: text });
});

test.each([
  ['a bare divider', 'check-merge-conflict', 'a.txt', 'a\n=======\nb\n', {}, 0],
  [
    'a shown conflict',
    'check-merge-conflict',
    'a.md',
    `~~~\n${CONFLICT}~~~\n`,
    adding('--set=conflict_markers=true'),
    0,
  ],
  ['a last tab', 'trailing-whitespace', 'a.tsv', 'a\t\n', deleting('--set=protect=false'), 0],
  ['a patch', 'trailing-whitespace', 'a.patch', PATCH, deleting('--set=protect=false', '--set=ignore=false'), 0],
  ['a string', 'trailing-whitespace', 'a.py', '"""a \n"""\n', UNSAFE, 1, '"""a\n"""\n'],
  ['a smart quote in a string', 'fix-smartquotes', 'a.py', '"it’s"\n', UNSAFE, 1, '"it\'s"\n'],
  ['a bidi control', 'forbid-bidi-controls', 'a.txt', 'a\u202eb\n', UNSAFE, 1, 'ab\n'],
  ['a hard break', 'trailing-whitespace', 'a.md', 'a  \nb\n', deleting('--set=protect=false'), 0],
  [
    'a file marked binary',
    'trailing-whitespace',
    'a.svg',
    'a \n',
    { beside: { '.gitattributes': '*.svg binary\n' } },
    0,
  ],
  ['a form feed in a line', 'trailing-whitespace', 'a.txt', 'a\fb\n', {}, 1],
  ['a form feed', 'trailing-whitespace', 'a.txt', 'a\f\n', deleting('--report-only=control_whitespace'), 1, 'a\n'],
  ['a legacy encoding', 'fix-byte-order-marker', 'a.txt', latin1('caf\xe9\n'), {}, 1],
  ['the BOM of a CSV file', 'fix-byte-order-marker', 'a.csv', '\ufeffé\n', UNSAFE, 1, 'é\n'],
  ['a CR before a CRLF', 'mixed-line-ending', 'a.txt', 'a\r\r\n', {}, 1, 'a\r\n'],
  ['a last line of blanks', 'end-of-file-fixer', 'a.txt', 'a\n \n', {}, 1, 'a\n'],
  ['--fix=no', 'mixed-line-ending', 'a.txt', 'a\r\nb\n', adding('--report-only=end_of_line'), 1],
])('the manual is right about %s', (_what, hook, name, before, options, status, after = before.toString()) => {
  expect(commit([hook], name, before, options)).toEqual({ status, after });
});
