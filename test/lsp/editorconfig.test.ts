import { expect, test } from 'vitest';
import { keyOf, PROPERTY_NAMES } from '../../src/core/properties/index.js';
// The project rules add their properties to the table.
import '../../src/runner/project-rules/index.js';
import { rangeOf, serving } from './client.js';

test("an open .editorconfig gets the unsaved text's warnings and errors, beside its findings", async () => {
  const client = await serving();
  const text =
    '[*]\ntrimline_condens = true\nindent_style = tabs\ntrimline_max_blank_lines = -1\nother_tool = 1 \n[oops\n';
  const diagnostics = await client.open('.editorconfig', text);
  expect(diagnostics.map(({ range, severity, message }) => [range.start.line, severity, message])).toEqual([
    [1, 2, expect.stringContaining('did you mean')],
    [2, 2, expect.stringContaining('expected space or tab')],
    [3, 1, expect.stringContaining('a whole number')],
    [5, 1, expect.any(String)],
    [4, 1, 'trailing whitespace'],
  ]);
});

test('completion offers the properties, and then their values', async () => {
  const client = await serving();
  const text = '[*]\n  trimline_\nindent_style = t\n# a\ncondense = \n';
  await client.open('.editorconfig', text);
  await client.open('a.txt', text);
  const complete = async (line, character, name = '.editorconfig') =>
    (await client.ask('completion', name, { position: { line, character } })).result;
  const keys = await complete(1, 11);
  expect(keys.map(({ label }) => label)).toEqual(PROPERTY_NAMES.map(keyOf));
  expect(keys[0].textEdit.range).toEqual(rangeOf(1, 2, 1, 11));
  expect((await complete(2, 16)).map(({ textEdit }) => textEdit)).toEqual(
    ['space', 'tab', 'unset'].map((newText) => ({ range: rangeOf(2, 15, 2, 16), newText })),
  );
  expect(
    [await complete(0, 2), await complete(3, 3), await complete(4, 11), await complete(1, 11, 'a.txt')].flat(),
  ).toEqual([]);
});

test("hover describes our properties, and not another tool's", async () => {
  const client = await serving();
  await client.open('.editorconfig', '[*]\nIndent_Style = tab\nother_tool = 1\n');
  const hover = async (line) =>
    (await client.ask('hover', '.editorconfig', { position: { line, character: 3 } })).result;
  expect(await hover(1)).toEqual({
    contents: { kind: 'plaintext', value: 'indent_style: Indentation uses spaces or tabs.\n\nValues: space or tab.' },
    range: rangeOf(1, 0, 1, 12),
  });
  expect(await hover(2)).toBeNull();
});
