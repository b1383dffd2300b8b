import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, config, sandbox } from '../support/sandbox.js';

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

export const rangeOf = (line, character, endLine = line, endCharacter = character) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

const spanOf = ({ start, end }) => `${start.line}:${start.character}-${end.line}:${end.character}`;
export const shownDiagnostics = (diagnostics) => diagnostics.map(({ range, code }) => `${spanOf(range)} ${code}`);
export const shownEdits = (edits) => edits.map(({ range, newText }) => `${spanOf(range)} ${JSON.stringify(newText)}`);

export const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

/** Starts the built server in a sandbox. Anything on its stdout that is not a message fails the test. */
export function launch(box, args = ['--lsp']) {
  const server = spawn(process.execPath, [CLI, ...args], { cwd: box.top, env: box.env, stdio: 'pipe' });
  const exited = new Promise((resolve) => server.on('close', resolve));
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  const unread = [];
  let pending = Buffer.alloc(0);
  server.stdout.on('data', (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    for (let end = pending.indexOf('\r\n\r\n'); end >= 0; end = pending.indexOf('\r\n\r\n')) {
      const length = Number(/^Content-Length: (\d+)$/.exec(pending.toString('latin1', 0, end))[1]);
      if (pending.length < end + 4 + length) break;
      unread.push(JSON.parse(pending.toString('utf8', end + 4, end + 4 + length)));
      pending = pending.subarray(end + 4 + length);
    }
  });

  let lastId = 0;
  const client = {
    box,
    exited,
    stdin: server.stdin,
    uriOf: (name) => (name.includes(':') ? name : pathToFileURL(box.at(name)).href),
    send: (message) => server.stdin.write(framed(JSON.stringify({ jsonrpc: '2.0', ...message }))),
    notify: (method, params) => client.send({ method, params }),
    async next(matches) {
      while (!unread.some(matches)) await once(server.stdout, 'data');
      return unread.splice(unread.findIndex(matches), 1)[0];
    },
    request(method, params) {
      const id = ++lastId;
      client.send({ id, method, params });
      return client.next((message) => message.id === id && !message.method);
    },
    async initialize(params = {}) {
      await client.request('initialize', { processId: null, rootUri: client.uriOf('.'), capabilities: {}, ...params });
      client.notify('initialized', {});
      return client;
    },
    async diagnostics(name) {
      const isWanted = ({ method, params }) =>
        method === 'textDocument/publishDiagnostics' && params.uri === client.uriOf(name);
      return (await client.next(isWanted)).params.diagnostics;
    },
    open(name, text, languageId = '') {
      client.notify('textDocument/didOpen', {
        textDocument: { uri: client.uriOf(name), languageId, version: 1, text },
      });
      return client.diagnostics(name);
    },
    ask: (method, name, params = {}) =>
      client.request(`textDocument/${method}`, { textDocument: { uri: client.uriOf(name) }, ...params }),
    async format(name, text, languageId = '') {
      await client.open(name, text, languageId);
      return (await client.ask('formatting', name, { options: { tabSize: 3, insertSpaces: true } })).result;
    },
    /** The text after each action that is offered on a line, by the action's title. */
    async actions(name, text, line, only) {
      await client.open(name, text);
      const context = { diagnostics: [], only };
      const { result } = await client.ask('codeAction', name, { range: rangeOf(line, 0), context });
      return Object.fromEntries(
        result.map(({ title, edit }) => [title, applied(text, edit.changes[client.uriOf(name)])]),
      );
    },
  };
  return client;
}

export const TRIM = 'trim_trailing_whitespace = true';

/** An initialized server for a project whose `[*]` section holds these lines. */
export const serving = (lines = [TRIM], files = {}) =>
  launch(sandbox({ '.editorconfig': config(...lines), ...files })).initialize();
