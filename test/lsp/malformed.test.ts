import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../support/core.js';
import { sandbox } from '../support/sandbox.js';
import { applied, launch, rangeOf, serving, TRIM } from './client.js';

const INVALID_PARAMS = -32602;

const ODD_VALUES = [
  undefined,
  null,
  true,
  -1,
  0.5,
  2 ** 31 - 1,
  1e300,
  '',
  '\0',
  [],
  [[]],
  [null],
  {},
  { toString: 1 },
];
const oddUris = (root) => [
  ...['', 'a', 'file:', 'file://', 'file:///', 'untitled:', 'untitled:/', 'untitled:..', 'git:/a', 'untitled:%00'],
  ...['%', '%E0', '%00', '%2F', '\0', '\ud800', '.', '.git/a', '.editorconfig', '.editorconfig/a', 'a/'.repeat(9000)]
    .concat('a'.repeat(300))
    .flatMap((name) => [`${root}/${name}`, `${root.replace('file://', 'untitled:')}/${name}`]),
];

function soundMessages(uri, root) {
  const textDocument = { uri, version: 2, languageId: 'python', text: 'if a:\n\tb \n' };
  const range = rangeOf(0, 0, 1, 2);
  const folders = [{ uri: `${root}/other`, name: 'other' }];
  return [
    ['textDocument/didOpen', { textDocument }],
    ['textDocument/didChange', { textDocument, contentChanges: [{ text: 'c \n' }, { range, text: 'd ' }] }],
    ['textDocument/didSave', { textDocument }],
    ['textDocument/didClose', { textDocument }],
    ['workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: folders } }],
    ['workspace/didChangeWatchedFiles', { changes: [{ uri, type: 1 }] }],
    ['initialized', {}],
    ['$/cancelRequest', { id: 1 }],
    ['$/setTrace', { value: 'off' }],
    ['$/progress', { token: 1, value: {} }],
    ['initialize', { capabilities: {} }, true],
    ['textDocument/formatting', { textDocument, options: {} }, true],
    ['textDocument/rangeFormatting', { textDocument, range }, true],
    ['textDocument/codeAction', { textDocument, range, context: { diagnostics: [], only: ['quickfix'] } }, true],
    ['codeAction/resolve', { title: 'a', data: { uri, version: 2, rule: 'indent_style', unsafe: false } }, true],
    ['textDocument/completion', { textDocument, position: range.end }, true],
    ['textDocument/hover', { textDocument, position: range.end }, true],
  ];
}

/** The value with one of its parts, or all of it, replaced. Each step picks a part, or with 0 stops. */
function damaged(value, [step, ...steps], replacement) {
  const keys = typeof value === 'object' && value ? Object.keys(value) : [];
  if (!step || keys.length === 0) return replacement;
  const key = keys[step % keys.length];
  return Object.assign(structuredClone(value), { [key]: damaged(value[key], steps, replacement) });
}

test('no malformed message ends the server, fails inside it, or harms another document', async () => {
  const client = await serving([TRIM, 'indent_style = space', 'tab_width = 2']);
  const root = client.uriOf('.').replace(/\/$/, '');
  const ended = client.exited.then((code) => ({ error: { code, message: 'the server ended' } }));
  await client.open('bystander.txt', 'a \n');
  const cases = fc.record({
    uri: fc.oneof(fc.constantFrom(`${root}/a.py`, `${root}/.editorconfig`), fc.constantFrom(...oddUris(root))),
    index: fc.nat(),
    opensFirst: fc.boolean(),
    steps: fc.option(fc.array(fc.nat(12), { minLength: 4, maxLength: 4 })),
    replacement: fc.constantFrom(...ODD_VALUES, ...oddUris(root).slice(0, 16)),
  });
  for (const { uri, index, opensFirst, steps, replacement } of fc.sample(cases, {
    ...SEEDED,
    numRuns: Math.ceil(SEEDED.numRuns / 5),
  })) {
    const messages = soundMessages(uri, root);
    if (opensFirst) client.notify(messages[0][0], messages[0][1]);
    const [method, sound, isRequest] = messages[index % messages.length];
    const params = steps ? damaged(sound, steps, replacement) : sound;
    if (!isRequest) client.notify(method, params);
    const answer = isRequest ? client.request(method, params) : client.ask('formatting', 'bystander.txt');
    const { error } = await Promise.race([answer, ended]);
    const allowed = isRequest ? [undefined, -32600, INVALID_PARAMS, -32801, -32803] : [undefined];
    expect(allowed, JSON.stringify({ method, params, error }).slice(0, 600)).toContain(error?.code);
  }
  expect(applied('a \n', (await client.ask('formatting', 'bystander.txt')).result)).toBe('a\n');
  expect((await client.request('shutdown')).result).toBeNull();
});

test('a request with bad params is told which', async () => {
  const client = await serving();
  await client.open('a.txt', 'a \n');
  for (const [method, params, field] of [
    ['formatting', { textDocument: { uri: 1 } }, 'textDocument.uri'],
    ['rangeFormatting', { range: rangeOf(-1, 0) }, 'range'],
    ['codeAction', { range: rangeOf(0, 0), context: { only: 'quickfix' } }, 'context.only'],
    ['hover', { position: { line: 0.5, character: 0 } }, 'position'],
  ]) {
    const { error } = await client.ask(method, 'a.txt', params);
    expect(error).toEqual({ code: INVALID_PARAMS, message: expect.stringContaining(`params.${field} must be`) });
  }
});

test('a bad notification is logged', async () => {
  const client = await serving();
  client.notify('textDocument/didOpen', { textDocument: { text: 'a' } });
  const { params } = await client.next(({ method }) => method === 'window/logMessage');
  expect(params.message).toContain('textDocument/didOpen: params.textDocument.uri must be a string');
});

test('initialize may be tried again after a bad one, but not after a good one', async () => {
  const client = launch(sandbox());
  expect((await client.request('initialize', null)).error.code).toBe(INVALID_PARAMS);
  expect((await client.ask('formatting', 'a.txt')).error.code).toBe(-32002);
  await client.initialize({ rootUri: 1, workspaceFolders: [null, { uri: [] }], clientInfo: 'a' });
  expect(await client.open('a.txt', 'a \n')).toHaveLength(1);
  expect((await client.request('initialize', { capabilities: {} })).error.code).toBe(-32600);
});

test('after a change that cannot be applied, no edit is made until the whole text has come again', async () => {
  const client = await serving();
  const change = (...contentChanges) =>
    client.notify('textDocument/didChange', { textDocument: { uri: client.uriOf('a.txt') }, contentChanges });
  await client.open('a.txt', 'a \n');
  change({ range: 1, text: 'b' });
  expect(await client.diagnostics('a.txt')).toEqual([]);
  change({ range: rangeOf(0, 0), text: 'c' });
  expect((await client.ask('formatting', 'a.txt')).error.code).toBe(-32803);
  change({ text: 'bc \n' }, { range: rangeOf(0, 0), text: 'a' });
  expect(applied('abc \n', (await client.ask('formatting', 'a.txt')).result)).toBe('abc\n');
});

test('a range may run backwards', async () => {
  const client = await serving();
  const text = 'a \nb \nc \nd \n';
  await client.open('a.txt', text);
  const { result } = await client.ask('rangeFormatting', 'a.txt', { range: rangeOf(2, 1, 1, 0) });
  expect(applied(text, result)).toBe('a \nb\nc\nd \n');
});
