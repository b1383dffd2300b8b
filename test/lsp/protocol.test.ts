import { expect, test } from 'vitest';
import { pathOfUri } from '../../src/lsp/uris.js';
import { config, sandbox } from '../support/sandbox.js';
import { framed, launch, serving, TRIM } from './client.js';

test('the life cycle, with the flags that clients add', async () => {
  const client = launch(sandbox(), ['--lsp', '--stdio', `--clientProcessId=${process.pid}`]);
  expect((await client.ask('formatting', 'a.txt')).error.code).toBe(-32002);
  await client.initialize();
  const answers = [client.request('shutdown'), client.ask('formatting', 'a.txt')];
  client.notify('exit');
  expect(await client.exited).toBe(0);
  expect(await Promise.all(answers)).toMatchObject([{ result: null }, { error: { code: -32600 } }]);
});

test('a closed pipe ends the server, once it has answered', async () => {
  const client = launch(sandbox());
  const answer = client.request('initialize', { capabilities: {} });
  client.stdin.end();
  expect((await answer).result.serverInfo.name).toBe('trimline');
  expect(await client.exited).toBe(1);
});

test('a bad message is answered with an error, and the next is served', async () => {
  const client = await serving();
  for (const [bytes, id, code] of [
    [framed('{"id": '), null, -32700],
    [framed(''), null, -32700],
    ['Content-Length: many\r\n\r\n{}', null, -32700],
    [framed('null'), null, -32600],
    [framed('{"id":"a"}'), 'a', -32600],
    [framed('{"id":"b","method":"nothing"}'), 'b', -32601],
    [framed('{"id":"c","method":"textDocument/formatting","params":{}}'), 'c', -32602],
  ]) {
    client.stdin.write(bytes);
    expect(await client.next(({ error }) => error)).toMatchObject({ id, error: { code } });
    client.notify('textDocument/didChange', {});
    expect(await client.open('a.txt', 'a \n')).toHaveLength(1);
  }
});

test('a message may come in pieces that split a character', async () => {
  const client = await serving();
  const params = { textDocument: { uri: client.uriOf('a.txt'), languageId: '', version: 1, text: '🌲 \n' } };
  for (const byte of Buffer.from(framed(JSON.stringify({ method: 'textDocument/didOpen', params })))) {
    await new Promise((resolve) => client.stdin.write(Buffer.of(byte), resolve));
  }
  expect((await client.diagnostics('a.txt'))[0].range.start.character).toBe(2);
});

test('a broken config is shown, refuses formatting, and is forgotten once mended', async () => {
  const client = await serving([TRIM, '[unclosed']);
  expect(await client.open('a.txt', 'a \n')).toEqual([]);
  const shown = await client.next(({ method }) => method === 'window/showMessage');
  expect(shown.params).toMatchObject({ type: 1, message: expect.stringContaining('.editorconfig:4: ') });
  expect((await client.ask('formatting', 'a.txt')).error.message).toContain('.editorconfig:4: ');
  client.box.write({ '.editorconfig': config(TRIM) });
  expect(await client.diagnostics('a.txt')).toHaveLength(1);
});

test.each([
  ['file:///c%3A/My%20Work/a.txt', true, 'C:/My Work/a.txt'],
  ['file:///C:/work/', true, 'C:/work'],
  ['file:///c:/', true, 'C:/'],
  ['file://server/share/a.txt', true, '//server/share/a.txt'],
  ['file:///work/%C3%A9%23%5C.txt', false, '/work/é#\\.txt'],
  ['file:///', false, '/'],
  ['git:/work/a.txt', false, undefined],
])('the path of %s', (uri, isWindows, path) => expect(pathOfUri(uri, isWindows)).toBe(path));
