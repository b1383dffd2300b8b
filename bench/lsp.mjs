import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { TRIMLINE, WORK } from './measure.mjs';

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

/** The median seconds from sending an edit of a 10,000-line Python file, which adds a finding, to its diagnostics. */
export async function diagnosticsAfterEdit(runs) {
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
  try {
    client.listen();
    await client.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(project).href, capabilities: {} });
    let text = FUNCTION.repeat(2000);
    await diagnosticsAfter('textDocument/didOpen', { textDocument: { uri, languageId: 'python', version: 0, text } });
    const times = [];
    for (let version = 1; version <= runs; version++) {
      text = text.replace('height\n', 'height \n');
      const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
      const start = performance.now();
      const { length } = await diagnosticsAfter('textDocument/didChange', change);
      times.push((performance.now() - start) / 1000);
      if (length !== version) throw new Error(`${length} diagnostics after ${version} edits`);
    }
    return times.sort((a, b) => a - b)[runs >> 1];
  } finally {
    server.kill();
  }
}
