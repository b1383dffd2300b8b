import { expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';
import { applied, launch, rangeOf, serving, TRIM } from './client.js';

const FIX_ALL = 'Make all safe trimline fixes';
const DISABLE = 'Disable trim_trailing_whitespace for this line';
const DIRECTIVE = 'trimline-disable-next-line trim_trailing_whitespace';

test('a line gets its own fix and a directive, and the file its safe fixes', async () => {
  const client = await serving();
  const text = 'a = "🌲" \nb = """c \n""" \n';
  expect(await client.actions('a.py', text, 0)).toEqual({
    'Fix: trailing whitespace': 'a = "🌲"\nb = """c \n""" \n',
    [DISABLE]: `# ${DIRECTIVE}\n${text}`,
    [FIX_ALL]: 'a = "🌲"\nb = """c \n"""\n',
  });
  expect(await client.actions('a.py', text, 1, ['quickfix'])).toEqual({
    'Fix: trailing whitespace (unsafe: inside a multi-line string)': 'a = "🌲" \nb = """c\n""" \n',
    [DISABLE]: text.replace('b =', `# ${DIRECTIVE}\nb =`),
  });
  for (const kind of ['source', 'source.fixAll', 'source.fixAll.trimline'])
    expect(Object.keys(await client.actions('a.py', text, 0, [kind]))).toEqual([FIX_ALL]);
  expect(await client.actions('a.py', text, 0, ['source.fix', 'refactor'])).toEqual({});
});

test('a line that cannot be reindented alone is fixed with the whole file', async () => {
  const client = await serving(['indent_style = space', 'tab_width = 2']);
  expect(await client.actions('a.c', '{\n\ta;\n\tb;\n}\n', 1)).toMatchObject({
    'Fix: indented with a tab, expected spaces': '{\n  a;\n\tb;\n}\n',
  });
  const actions = await client.actions('a.py', 'if a:\n\tb\n\tc\n', 1, ['quickfix']);
  expect(Object.entries(actions).filter(([title]) => title.startsWith('Fix'))).toEqual([
    ['Fix indent_style in the whole file', 'if a:\n  b\n  c\n'],
  ]);
});

/** The line with the finding is the one that holds `@`, which stands for a trailing space. */
async function disabled(client, name, marked) {
  const line = marked.slice(0, marked.indexOf('@')).split('\n').length - 1;
  const actions = await client.actions(name, marked.replace('@', ' '), line, ['quickfix']);
  expect(Object.keys(actions), `a finding in ${name}`).not.toEqual([]);
  return actions[DISABLE];
}

test("the directive is a comment of the file's language, and silences the finding", async () => {
  const client = await serving();
  for (const [name, marked, wanted] of [
    ['a.js', 'if (a) {\r\n  b();@\r\n}\r\n', 'if (a) {\r\n  // %\r\n  b(); \r\n}\r\n'],
    ['a.py', '\ufeff# a@\n', '\ufeff# %\n# a \n'],
    ['a.sh', '#!/bin/sh\na@\n', '#!/bin/sh\n# %\na \n'],
    ['a.yaml', 'a:\n  b: c@\n', 'a:\n  # %\n  b: c \n'],
    ['a.php', '<?php\na();@\n', '<?php\n// %\na(); \n'],
    ['Makefile', 'a:\n\tb@\n', 'a:\n# %\n\tb \n'],
    ['a.css', 'a {@\n}\n', '/* % */\na { \n}\n'],
    ['a.xml', '<a>\n <b/>@\n</a>\n', '<a>\n <!-- % -->\n <b/> \n</a>\n'],
    ['a.md', 'a\n\nb@\n', 'a\n\n<!-- % -->\nb \n'],
  ]) {
    const text = await disabled(client, name, marked);
    expect(text).toBe(wanted.replace('%', DIRECTIVE));
    expect(await client.open(name, text)).toEqual([]);
  }
});

test('no directive is offered where its line would change the meaning', async () => {
  const client = await serving([TRIM, '[unprotected.py]', 'trimline_protect = false']);
  const offered = [];
  for (const [name, marked] of [
    ['a.json', '{@\n}\n'],
    ['a.txt', 'a@\n'],
    ['string.py', 'a = """\nb@\n"""\n'],
    ['after-string.py', 'a = """\n"""@\n'],
    ['unprotected.py', 'a = """\nb@\n"""\n'],
    ['continued.py', 'a = \\\n  b@\n'],
    ['coding.py', '#!/bin/python\n# coding: latin-1@\n'],
    ['shebang.sh', '#!/bin/sh@\n'],
    ['heredoc.sh', 'cat <<E\na@\nE\n'],
    ['macro.c', '#define A \\\n  b@\n'],
    ['template.js', 'a = `\nb@\n`;\n'],
    ['neighbour.js', '// eslint-disable-next-line\na();@\n'],
    ['text.jsx', 'a = <p>\n  b@\n</p>;\n'],
    ['child.tsx', 'a = <p>\n  <b />@\n</p>;\n'],
    ['html.php', '<?php a(); ?>\n<p>@\n'],
    ['block.yaml', 'a: |\n  b@\n'],
    ['plain.yaml', 'a: b\n  c@\n'],
    ['comment.css', '/*\n a@\n*/\n'],
    ['tag.xml', '<a\n  b="c">@\n</a>\n'],
    ['prolog.xml', '<?xml version="1.0"?>@\n<a/>\n'],
    ['script.html', '<script>\na = b>\n<c@\n</script>\n'],
    ['paragraph.md', 'a\nb@\n'],
    ['pushed-out.py', 'a@\n\n\n\n# trimline-disable-file indent_style\n'],
    ['a.rst', 'a\nb@\n'],
    ['Dockerfile', '# syntax=a@\nFROM b\n'],
    ['Makefile', 'define A\nb@\nendef\n'],
  ]) {
    if (await disabled(client, name, marked)) offered.push(name);
  }
  expect(offered).toEqual([]);
});

test('a directive that would be a finding itself covers its own line', async () => {
  const client = await serving(['max_line_length = 5']);
  const [[title, text], ...others] = Object.entries(await client.actions('a.py', 'a = 123\nb = 456\n', 0));
  expect([title, others]).toEqual(['Disable max_line_length for this line', []]);
  expect((await client.open('a.py', text)).map(({ range }) => range.start.line)).toEqual([2]);
});

const TABS = [TRIM, 'indent_style = space', 'tab_width = 2'];

async function actionsIn(client, name, text, range = rangeOf(0, 0, 9999, 0)) {
  await client.open(name, text);
  return (await client.ask('codeAction', name, { range, context: { diagnostics: [] } })).result;
}

test.each([
  [
    'a.py',
    'if a: \n\tb \n\tc = """ \n\t""" \nd = "a line that is longer than the limit, which no comment is, at all" \n',
  ],
  ['a.jsx', 'a = <p> \n\tb \n</p>; \nc = `\n\td \n`; \n\te(); \nf = <p>\n\tg \n</p>; \n'],
  ['a.sh', '#!/bin/sh \na \n\n\n\n\nb \n\n\nc \\\n\td \n'],
])('a selection in %s gets the directives that its lines get one by one', async (name, text) => {
  const client = await serving([...TABS, 'max_line_length = 60', 'trimline_max_blank_lines = 1']);
  const directivesOf = (actions) =>
    actions.filter(({ title }) => title.startsWith('Disable')).map(({ edit }) => JSON.stringify(edit));
  const alone = new Set();
  for (const line of text.split('\n').keys())
    for (const directive of directivesOf(await actionsIn(client, name, text, rangeOf(line, 0)))) alone.add(directive);
  expect(alone.size).toBeGreaterThan(2);
  expect(directivesOf(await actionsIn(client, name, text))).toEqual([...alone]);
});

test('a directive covers its own line also past the findings that are listed', async () => {
  const client = await serving(TABS);
  const text = `${'\ta;\n'.repeat(1100)}\tb; \n`;
  expect((await client.actions('a.c', text, 1100))[DISABLE]).toContain(`\t// ${DIRECTIVE} trimline-disable-line\n\tb`);
});

test('a directive that causes a finding elsewhere is left out, and the others stay', async () => {
  const client = await serving([TRIM, 'trimline_license_header = true'], {
    '.styleguide': 'cppSrcFileInclude {\n  \\.c$\n}\n',
    '.styleguide-license': '// Copyright us\n',
  });
  const actions = await actionsIn(client, 'a.c', '// Copyright us \n\nint a; \nint b; \n');
  const lines = actions
    .filter(({ title }) => title === DISABLE)
    .map(({ diagnostics }) => diagnostics[0].range.start.line);
  expect(lines).toEqual([2, 3]);
});

test('a fix of the whole file is offered once, for all its findings', async () => {
  const actions = await actionsIn(await serving(TABS), 'a.py', `if a:\n${'\tb\n'.repeat(30)}`);
  const fixes = actions.filter(({ title }) => title.startsWith('Fix'));
  expect(fixes.map(({ title, diagnostics }) => [title, diagnostics.length])).toEqual([
    ['Fix indent_style in the whole file', 20],
  ]);
});

test('a client that can resolve gets the edits of the whole file when it asks, and at once when it saves', async () => {
  const codeAction = { dataSupport: true, resolveSupport: { properties: ['edit'] } };
  const client = launch(sandbox({ '.editorconfig': config(...TABS) }));
  await client.initialize({ capabilities: { textDocument: { codeAction } } });
  const text = 'if a: \n\tb\n\tc\n';
  const putOff = (await actionsIn(client, 'a.py', text)).filter(({ edit }) => !edit);
  const texts = {};
  for (const action of putOff) {
    const { result } = await client.request('codeAction/resolve', action);
    texts[result.title] = applied(text, result.edit.changes[client.uriOf('a.py')]);
  }
  const fixed = { [FIX_ALL]: 'if a:\n  b\n  c\n' };
  expect(texts).toEqual({ 'Fix indent_style in the whole file': 'if a: \n  b\n  c\n', ...fixed });
  expect(await client.actions('a.py', text, 0, ['source.fixAll'])).toEqual(fixed);
  expect(await actionsIn(client, 'clean.py', 'a\n')).toEqual([]);
});

test('code actions follow a change to the text or to a config at once', async () => {
  const client = await serving();
  const titles = async () =>
    (await client.ask('codeAction', 'a.txt', { range: rangeOf(0, 0) })).result.map(({ title }) => title);
  await client.open('a.txt', 'a\n');
  expect(await titles()).toEqual([]);
  const textDocument = { uri: client.uriOf('a.txt'), version: 2 };
  client.notify('textDocument/didChange', { textDocument, contentChanges: [{ text: '\ta \n' }] });
  expect(await titles()).toContain('Fix: trailing whitespace');
  client.box.write({ '.editorconfig': config('indent_style = space', 'tab_width = 2') });
  expect(await titles()).toEqual(['Fix: indented with a tab, expected spaces', FIX_ALL]);
});
