import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fingerprintOf } from '../../scripts/support/fingerprint.mjs';
import { isWindows } from '../support/platform.js';
import { smallProject } from './support.js';

const TAKE = "import { takePublishedBuild } from './scripts/support/published.mjs'; console.log(takePublishedBuild());";

/** A project at a released commit, and a registry whose package has these files in dist/, or that has no package. */
async function released(published) {
  const box = smallProject();
  box.write({ 'dist/main.js': 'ours' });
  box.write({ 'release.json': fingerprintOf(box.dir) });
  fs.rmSync(box.at('dist'), { recursive: true });

  const manifest = { name: 'trimline', version: '1.2.3', scripts: { prepare: 'exit 1', install: 'exit 1' } };
  box.write({ '../package/package.json': JSON.stringify(manifest) });
  for (const [name, text] of Object.entries(published ?? {})) box.write({ [`../package/dist/${name}`]: text });
  box.exec('tar', ['-czf', 'package.tgz', 'package'], { cwd: '..', env: { COPYFILE_DISABLE: '1' } });
  const requests = [];
  const server = http.createServer(({ url, headers }, response) => {
    requests.push(url);
    const dist = { tarball: `http://${headers.host}/package.tgz` };
    if (!published) response.writeHead(404).end('{}');
    else if (url === '/package.tgz') response.end(fs.readFileSync(path.join(box.top, 'package.tgz')));
    else response.end(JSON.stringify({ name: 'trimline', versions: { '1.2.3': { ...manifest, dist } } }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const env = { ...box.env, npm_config_registry: `http://127.0.0.1:${server.address().port}/` };
  const take = () => promisify(execFile)(process.execPath, ['--input-type=module', '-e', TAKE], { cwd: box.dir, env });
  return { ...box, requests, take };
}

describe.skipIf(isWindows)('at a released commit', () => {
  test('the published build is taken, without its code cache, which the digest does not cover', async () => {
    const box = await released({ 'main.js': 'ours', 'trimline.cjs.cache': 'theirs' });
    expect((await box.take()).stdout).toBe('true\n');
    expect([fs.readdirSync(box.at('dist')), box.read('dist/main.js')]).toEqual([['main.js'], 'ours']);
  });

  test.each([
    ['other bytes', { 'main.js': 'theirs' }, /not the build that release\.json names/],
    ['a further file', { 'main.js': 'ours', 'more.js': '' }, /not the build that release\.json names/],
    ['no such package', undefined, /E404/],
  ])('nothing is taken from a registry that has %s', async (_name, published, reason) => {
    const box = await released(published);
    expect(await box.take()).toEqual({ stdout: 'false\n', stderr: expect.stringMatching(reason) });
    expect(fs.existsSync(box.at('dist'))).toBe(false);
  });

  test.each(['src/main.js', 'src/new.js', 'scripts/build.mjs', 'package-lock.json'])(
    'the registry is not asked after a change to %s',
    async (name) => {
      const box = await released({ 'main.js': 'ours' });
      box.write({ [name]: '{}' });
      expect([(await box.take()).stdout, box.requests]).toEqual(['false\n', []]);
    },
  );
});
