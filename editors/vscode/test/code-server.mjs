// A real VS Code: code-server with the built extension in it, and a browser to look at it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { run } from '../../../scripts/support/commands.mjs';
import { fromCondaForge, hasMicromamba } from '../../../scripts/support/conda-forge.mjs';
import { ROOT } from '../../../scripts/support/project.mjs';
import { until } from './until.mjs';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];
const LISTENING = /listening on (http:\/\/[\d.]+:\d+)\//;
const FLAGS = ['--auth=none', '--bind-addr=127.0.0.1:0', '--disable-telemetry', '--disable-update-check'];

const onPath = (name) =>
  process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));

function codeServerIn(top) {
  const installed = onPath('code-server');
  assert(installed || hasMicromamba(), 'put code-server on the PATH, or micromamba to fetch it with');
  return installed ?? path.join(fromCondaForge('code-server', top), 'bin', 'code-server');
}

/** The launcher needs a `node`. It gets one that leaves VS Code a PATH with git alone, as on a machine without Node. */
function pathWithoutNode(top, program) {
  const [forLauncher, forEditor] = ['launcher-path', 'editor-path'].map((name) => path.join(top, name));
  const beside = path.join(path.dirname(program), 'node');
  const node = fs.existsSync(beside) ? beside : process.execPath;
  for (const folder of [forLauncher, forEditor]) fs.mkdirSync(folder);
  fs.symlinkSync(onPath('git'), path.join(forEditor, 'git'));
  fs.writeFileSync(path.join(forLauncher, 'node'), `#!/bin/sh\nPATH='${forEditor}' exec '${node}' "$@"\n`, {
    mode: 0o755,
  });
  return forLauncher + path.delimiter + process.env.PATH;
}

/** VS Code's built-in extensions send telemetry in spite of the flag, so they get a proxy that leads nowhere. */
async function deadEnd(onEnd) {
  const proxy = net.createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  onEnd(() => proxy.close());
  await once(proxy, 'listening');
  const url = `http://127.0.0.1:${proxy.address().port}`;
  return { http_proxy: url, https_proxy: url, no_proxy: '127.0.0.1' };
}

/** Everything that it writes lies below `top`. `onEnd` takes what must be undone. */
export async function startCodeServer(top, onEnd) {
  assert(process.platform !== 'win32', 'code-server does not run on Windows');
  const executablePath = BROWSERS.map(onPath).find(Boolean);
  assert(executablePath, `put one of these on the PATH: ${BROWSERS.join(', ')}`);
  const program = codeServerIn(top);
  const env = {
    PATH: pathWithoutNode(top, program),
    ...(await deadEnd(onEnd)),
    HOME: top,
    TMPDIR: top,
    GIT_CONFIG_NOSYSTEM: '1',
    EXTENSIONS_GALLERY: '{}',
    // Or VS Code would take its PATH from a login shell.
    VSCODE_CLI: '1',
  };
  const folders = [`--user-data-dir=${top}/data`, `--extensions-dir=${top}/extensions`, `--config=${top}/config.yaml`];
  run([program, ...folders, '--install-extension', path.join(ROOT, 'build/trimline.vsix')], top, { env });

  // The launcher does not `exec`, so its whole group is ended.
  const server = spawn(program, [...folders, ...FLAGS], { cwd: top, env, detached: true });
  onEnd(() => server.exitCode === null && process.kill(-server.pid, 'SIGKILL'));
  let output = '';
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (chunk) => {
      output += chunk;
    });
  await until(() => assert.match(output, LISTENING));
  const [, origin] = LISTENING.exec(output);

  const browser = await chromium.launch({
    executablePath,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    handleSIGINT: false,
    env: { ...process.env, HOME: top, TMPDIR: top },
  });
  onEnd(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1000, height: 600 }, serviceWorkers: 'block' });
  await context.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  return { origin, page: await context.newPage(), userSettings: path.join(top, 'data/User/settings.json') };
}
