import { expect, test } from 'vitest';
import { UNSAFE_KINDS } from '../../src/core/base/unsafe-kinds.js';
import { normalize } from '../../src/core/index.js';
import { sandbox } from '../support/sandbox.js';

const SETTINGS = {
  trim_trailing_whitespace: true,
  insert_final_newline: true,
  no_invisible_characters: true,
  mojibake: true,
};
const KINDS = Object.keys(UNSAFE_KINDS);

const fixed = (path, text, kinds) =>
  Buffer.from(normalize(text, { ...SETTINGS, allow_fixes: kinds.join(', ') }, { path }).output).toString();

const ROWS = [
  ['docstring', 'a.py', 'class A:\n    r"""Sum. \n    """  # note\n'],
  ['doctest', 'a.py', '"""\n>>> f()\na \n"""\n'],
  ['doctest', 'a.rst', '>>> f()\na \n'],
  ['string', 'a.py', 'f(\n    """a \n"""\n)\n'],
  ['string', 'a.py', '"""a \n""".split()\n'],
  ['string', 'a.py', 'f"""{a} \n"""\n'],
  ['string', 'a.js', 'a = `b \n`;\n'],
  ['heredoc', 'a.sh', 'cat <<E\na \nE\n'],
  ['code-block', 'a.md', '```\na \n```\n'],
  ['block-scalar', 'a.yml', 'a: |\n  b \n  c\n'],
  ['block-scalar', 'a.yml', 'a: |\n  b'],
  ['template', 'a.txt.j2', '{{ a }}'],
  ['template', 'a.php', '<?php f(); ?>\na \n'],
  ['preformatted', 'a.html', '<pre>a \n</pre>\n'],
  ['value', 'Makefile', 'A = b \n'],
  ['field', 'a.csv', 'a,b \n'],
  ['field', 'a.txt', 'a\tb\tc\nd\te\t\nf\tg\th\n'],
  ['invisible-character', 'a.txt', 'a\u200bb\n'],
  ['mojibake', 'a.txt', 'caf\u00c3\u00a9\n'],
];

test.each(ROWS)('%s in %s is fixed by its own kind, and by no other', (kind, path, text) => {
  const byUnsafe = Buffer.from(normalize(text, SETTINGS, { path, unsafe: true }).output).toString();
  expect(byUnsafe).not.toBe(text);
  expect(fixed(path, text, [kind])).toBe(byUnsafe);
  expect(
    fixed(
      path,
      text,
      KINDS.filter((other) => other !== kind),
    ),
  ).toBe(text);
});

test('every kind has a row', () => {
  expect([...new Set(ROWS.map(([kind]) => kind))]).toEqual(KINDS);
});

test.each([
  ['a.j2', 'a: |\n  b \n  c\n', ['block-scalar']],
  ['a.yml.j2', 'a: |\n  {{ b }}', ['block-scalar', 'template']],
])('in %s, one kind does not lift another in the same place', (path, text, kinds) => {
  for (const kind of kinds) expect(fixed(path, text, [kind])).toBe(text);
});

test.each([
  ['a.py', 'a = """b \n'],
  ['a.sh', 'a \\ \nb\n'],
  ['a.md', 'a  \nb\n'],
  ['a.py', '"""a \\  \nb"""\n'],
  ['a.sh', 'cat <<E\na \\ \nb\nE\n'],
  ['a.sh', 'cat <<-"THE END"\n\tTHE END \necho\nTHE END\n'],
  ['a.ps1', '$a = "b ` \nc"\n'],
])('what has no kind, or is spared, stays in %s', (path, text) => {
  expect(fixed(path, text, KINDS)).toBe(text);
});

test('explain lists the kinds, and a report names those at hand', () => {
  const box = sandbox({ 'a.py': '"""a \n"""\n' });
  for (const kind of KINDS) expect(box.run(['explain', '--rule', 'allow_fixes']).stdout).toContain(`  ${kind} `);
  expect(box.run(['explain', 'a.py']).stdout).toContain('trimline_allow_fixes = docstring');
  expect(box.run(['check']).stdout).toContain('can allow: docstring');
  expect(box.run(['fix', '--set', 'allow_fixes=docstrings'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('mean docstring'),
  });
});
