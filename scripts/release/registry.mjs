// A registry on loopback. It holds trimline itself, and passes on only requests to read other packages.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

const HOST = '127.0.0.1';
const START_SECONDS = 60;

async function freePort() {
  const server = net.createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function newToken(url) {
  const user = { name: 'owner', password: randomUUID() };
  const request = { method: 'PUT', headers: { 'content-type': 'application/json' }, body: JSON.stringify(user) };
  for (let second = 0; second < START_SECONDS; second++) {
    const response = await fetch(`${url}-/user/org.couchdb.user:${user.name}`, request).catch(() => setTimeout(1000));
    if (response) return (await response.json()).token;
  }
  throw new Error(`verdaccio did not start within ${START_SECONDS} seconds`);
}

/** Resolves to what `action` does with the registry's `url` and a `token` that may publish there. */
export async function withRegistry({ folder, upstream }, action) {
  const address = `${HOST}:${await freePort()}`;
  const config = path.join(folder, 'verdaccio.json');
  fs.mkdirSync(folder);
  fs.writeFileSync(
    config,
    JSON.stringify({
      storage: path.join(folder, 'storage'),
      auth: { htpasswd: { file: path.join(folder, 'users') } },
      uplinks: { upstream: { url: upstream, timeout: '5m', maxage: '1h' } },
      packages: {
        trimline: { access: '$all', publish: '$authenticated' },
        '**': { access: '$all', proxy: 'upstream' },
      },
      web: { enable: false },
      log: { type: 'stdout', level: 'fatal' },
    }),
  );
  const verdaccio = path.join(
    path.dirname(createRequire(import.meta.url).resolve('verdaccio/package.json')),
    'bin/verdaccio',
  );
  const server = spawn(process.execPath, [verdaccio, '--config', config, '--listen', address], { stdio: 'ignore' });
  const exited = once(server, 'exit');
  try {
    const url = `http://${address}/`;
    return await action({ url, token: await newToken(url) });
  } finally {
    server.kill();
    await exited;
  }
}
