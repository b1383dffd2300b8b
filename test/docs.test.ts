import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { keyOf, PROPERTY_NAMES, RULE_IDS } from '../src/core/properties/index.js';
import { BROKEN_RULES } from '../src/core/rules/broken/index.js';
import { consumer, ROOT, sandbox } from './support/sandbox.js';

const read = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');

describe('docs/rules.md', () => {
  const page = read('docs/rules.md');
  const cellsOf = (row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('`', ''));
  const unescaped = (cell) =>
    JSON.parse(`"${cell.replaceAll('·', ' ').replaceAll('"', '\\"').replaceAll('\\v', '\\u000b')}"`);
  const examples = [...page.matchAll(/^### `(?:trimline_)?(\w+)`\n(.*?)(?=^##)/gms)].flatMap(([, rule, body]) =>
    (body.match(/^\| `.*/gm) ?? []).map((row) => [rule, ...cellsOf(row)]),
  );

  test('has an example of every rule, and names every property', () => {
    expect([...new Set(examples.map(([rule]) => rule))].sort()).toEqual([...RULE_IDS].sort());
    for (const name of PROPERTY_NAMES) expect(page).toContain(`\`${keyOf(name)}\``);
    for (const rule of RULE_IDS) expect(page).toContain(`(#${keyOf(rule)})`);
  });

  test.each(examples)('%s = %s does what it shows', (rule, setting, before, after) => {
    const name = rule.startsWith('jbeam') ? 'a.jbeam' : /^(license|include)/.test(rule) ? 'a.h' : 'a.txt';
    const box = sandbox({
      '.styleguide': 'cppHeaderFileInclude {\n  \\.h$\n}\nrepoRootNameOverride {\n  app\n}\n',
      '.styleguide-license': '// Copyright (c) Acme\n',
      [name]: Buffer.from(unescaped(before)),
    });
    const flags = [
      '--no-editorconfig',
      '--unsafe',
      ...(BROKEN_RULES.some(({ id }) => id === rule) ? ['--set', 'broken_files = error'] : []),
      ...`${rule} = ${setting}`.split(', ').flatMap((pair) => ['--set', pair]),
    ];
    expect(box.json(['check', ...flags, name]).findings.map((finding) => finding.rule)).toContain(rule);
    expect(box.run(['filter', ...flags, name]).stdout).toBe(unescaped(after));
    box.run(['fix', ...flags, name]);
    expect(fs.readFileSync(box.at(name), 'utf8')).toBe(unescaped(after));
  });
});

test.each([...read('docs/library.md').matchAll(/```js\n(.*?)```/gs)].map(([, code], index) => [index + 1, code]))(
  'example %i of docs/library.md runs',
  (_number, code) => {
    expect(consumer({ 'example.mjs': code }).exec(process.execPath, ['example.mjs'])).toMatchObject({
      status: 0,
      stderr: '',
    });
  },
);

test('docs/usage.md names every flag of check and fix', () => {
  const flags = ['check', 'fix'].flatMap((command) =>
    sandbox()
      .run([command, '--help'])
      .stdout.match(/--[a-z-]+/g),
  );
  expect(flags.filter((flag) => flag !== '--help' && !read('docs/usage.md').includes(`\`${flag}`))).toEqual([]);
});

test('every link between the pages leads to a file and a heading', () => {
  const names = fs.readdirSync(path.join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
  const pages = ['README.md', ...names].filter((name) => name.endsWith('.md'));
  const anchorsOf = (name) =>
    (read(name).match(/^#+ .*/gm) ?? []).map((line) =>
      line
        .replace(/^#+ |[^\w -]/g, '')
        .toLowerCase()
        .replaceAll(' ', '-'),
    );
  for (const page of pages) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = file === '' ? page : path.join(path.dirname(page), file);
      expect(fs.existsSync(path.join(ROOT, target)), `${page} → ${file}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page} → ${file}`).toContain(anchor);
    }
  }
});

test.each([
  ['README.md', 'docs'],
  ['docs/internals/README.md', 'docs/internals'],
])('%s lists every page in %s', (index, folder) => {
  const pages = fs.readdirSync(path.join(ROOT, folder)).filter((name) => name.endsWith('.md') && name !== 'README.md');
  const links = pages.map((name) => path.posix.relative(path.posix.dirname(index), `${folder}/${name}`));
  expect(links.filter((link) => !read(index).includes(`](${link})`))).toEqual([]);
});
