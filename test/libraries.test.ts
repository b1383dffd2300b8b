// Each library is swapped for one that gives other answers. A plain run must follow it, or the job is done elsewhere.

import { createRequire } from 'node:module';
import path from 'node:path';
import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { leanLibraries } from '../scripts/build-plugins.mjs';
import { config, dirty, ROOT, sandbox } from './support/sandbox.js';

const require = createRequire(import.meta.url);

const FILES = {
  '.editorconfig': `${config('trim_trailing_whitespace = true')}[*.txt]\ntrim_trailing_whitespace = false\n`,
  '.gitignore': 'out.*\n',
  ...dirty('a.c', 'a.txt', 'out.c', 'sub/b.c'),
};

/** `replacement` is an expression for the library's exports, which may use the `real` ones. */
async function pathsWith(library, replacement) {
  const box = sandbox(FILES);
  const swap = {
    name: 'swap',
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${library}$`) }, () => ({ path: library, namespace: 'swap' }));
      build.onLoad({ filter: /./, namespace: 'swap' }, () => ({
        contents: `const real = require(${JSON.stringify(require.resolve(library))}); module.exports = ${replacement};`,
        resolveDir: ROOT,
      }));
    },
  };
  const outfile = path.join(box.top, 'trimline.cjs');
  await esbuild.build({
    entryPoints: [path.join(ROOT, 'src/bundle.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    loader: { '.wasm': 'base64' },
    define: { TRIMLINE_VERSION: '"0"', TRIMLINE_BUILD_ID: '"0"' },
    plugins: [swap, leanLibraries],
  });
  const main = 'require(process.argv[1]).check().then((result) => console.log(JSON.stringify(result.findings)))';
  return JSON.parse(box.exec(process.execPath, ['-e', main, outfile]).stdout).map((finding) => finding.path);
}

test('with the real libraries', () => {
  expect(sandbox(FILES).paths()).toEqual(['a.c', 'sub/b.c']);
});

test.each([
  ['fast-glob', 'drives the walk', '{ sync: (glob, options) => real.sync(glob, { ...options, deep: 1 }) }', ['a.c']],
  [
    'ignore',
    'decides what is ignored',
    '(options) => Object.assign(real(options), { test: () => ({}) })',
    ['a.c', 'out.c', 'sub/b.c'],
  ],
  [
    'editorconfig',
    'reads the config',
    "{ ...real, parseBuffer: (text) => real.parseBuffer(Buffer.from(String(text).replace('false', 'true'))) }",
    ['a.c', 'a.txt', 'sub/b.c'],
  ],
  [
    'editorconfig',
    'matches the sections',
    `{ ...real, matcher(options, text) {
      real.matcher(options, text);
      for (const { config } of options.cache.values()) config[1][2].match = () => config[1][0] === '*';
    } }`,
    ['a.c', 'a.txt', 'sub/b.c'],
  ],
])('%s %s', async (library, _, replacement, expected) => {
  expect(await pathsWith(library, replacement)).toEqual(expected);
});
