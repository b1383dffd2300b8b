import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { median, TRIMLINE, WORK } from './measure.mjs';

const CONFIG = `root = true
[*]
trim_trailing_whitespace = true
insert_final_newline = true
indent_style = space
indent_size = 4
max_line_length = 100
`;
/** Five lines, with a string that the scanner must find. */
const FUNCTION =
  'def area(width, height):\n    """The area of a rectangle,\n    in square units."""\n    return width * height\n\n';

const RESOLVES = { textDocument: { codeAction: { dataSupport: true, resolveSupport: { properties: ['edit'] } } } };

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Opens the text in a new server. `use` gets `edit`, which resolves to the new diagnostics, and `ask`. */
async function withServer(text, capabilities, use) {
  const project = path.join(WORK, 'scratch', 'lsp');
  fs.mkdirSync(project, { recursive: true });
  fs.writeFileSync(path.join(project, '.editorconfig'), CONFIG);
  const uri = pathToFileURL(path.join(project, 'a.py')).href;
  const server = spawn(TRIMLINE[0], [...TRIMLINE.slice(1), '--lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const client = createProtocolConnection(server.stdout, server.stdin);
  const diagnosticsAfter = (method, params) =>
    new Promise((resolve) => {
      client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => resolve(diagnostics));
      client.sendNotification(method, params);
    });
  let version = 0;
  const edit = (text) =>
    diagnosticsAfter('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });
  const ask = (method, params) => client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
  try {
    client.listen();
    await client.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(project).href, capabilities });
    await diagnosticsAfter('textDocument/didOpen', { textDocument: { uri, languageId: 'python', version, text } });
    return await use({ edit, ask });
  } finally {
    server.kill();
  }
}

/** The median seconds from sending an edit of a 10,000-line Python file, which adds a finding, to its diagnostics. */
export function diagnosticsAfterEdit(runs) {
  let text = FUNCTION.repeat(2000);
  return withServer(text, {}, async ({ edit }) => {
    const times = [];
    for (let edits = 1; edits <= runs; edits++) {
      text = text.replace('height\n', 'height \n');
      const change = async () => {
        const { length } = await edit(text);
        if (length !== edits) throw new Error(`${length} diagnostics after ${edits} edits`);
      };
      times.push(await secondsOf(change));
    }
    return median(times);
  });
}

/** The median seconds of code actions for some lines, and of formatting. Each is the first request after an edit. */
function actionsAndFormatting(text, capabilities, [from, to], runs) {
  const range = { start: { line: from, character: 0 }, end: { line: to, character: 0 } };
  const requests = [
    ['codeAction', { range, context: { diagnostics: [] } }],
    ['formatting', { options: { tabSize: 4, insertSpaces: true } }],
  ];
  return withServer(text, capabilities, async ({ edit, ask }) => {
    const times = requests.map(() => []);
    for (let run = 0; run < runs; run++) {
      for (const [index, [method, params]] of requests.entries()) {
        await edit(text);
        const request = async () => {
          if ((await ask(method, params)).length === 0) throw new Error(`an empty answer to ${method}`);
        };
        times[index].push(await secondsOf(request));
      }
    }
    return times.map(median);
  });
}

/** For 12,000 lines of Python, what is measured and its pair of times: code actions, then formatting. */
export async function* codeActionRows(runs) {
  const clean = FUNCTION.repeat(2400);
  const tabbed = clean.replace(/^ {4}(?!in)/gm, '\t');
  for (const [what, text, lines] of [
    ['a cursor, one finding', clean.replace('height\n', 'height \n'), [3, 3]],
    ['a cursor, 4,800 findings', tabbed, [3, 3]],
    ['all lines, 4,800 findings', tabbed, [0, 12_000]],
    ['all lines, 7,200 findings of two rules', tabbed.replaceAll('height\n', 'height \n'), [0, 12_000]],
  ]) {
    yield [`\`--lsp\`: code actions for ${what}`, await actionsAndFormatting(text, RESOLVES, lines, runs)];
    yield ['The same for a client that cannot resolve', await actionsAndFormatting(text, {}, lines, runs)];
  }
}
