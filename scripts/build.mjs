// Builds the kernel, the bundle, the browser core, the type declarations and V8's code cache into dist/.
// READABLE=1 leaves the bundle unminified, for profiling.

import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import esbuild from 'esbuild';
import { buildCodeCache } from './build-code-cache.mjs';
import { leanLibraries } from './build-plugins.mjs';
import { buildTypes } from './build-types.mjs';
import { licences } from './support/licences.mjs';
import { ROOT } from './support/project.mjs';

const require = createRequire(import.meta.url);
process.chdir(ROOT);
const { version } = require('../package.json');

/** The kernel takes longest, so it is compiled in another process while the rest goes on. */
const kernel = promisify(execFile)(process.execPath, ['scripts/build-kernel.mjs']);
const waitForKernel = {
  name: 'wait-for-kernel',
  setup(build) {
    build.onResolve({ filter: /\/(kernel|lexer)\.wasm$/ }, async ({ resolveDir, path: name }) => {
      await kernel;
      return { path: path.join(resolveDir, name) };
    });
  },
};

/** `bin/trimline.js` reads the bundle as latin1, which is quickest, so it must be ASCII. */
const asAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The code becomes one named function, whose text a worker can be given. The last line names the build. */
function bundleOf(code) {
  const id = createHash('sha256').update(code).digest('hex').slice(0, 16);
  const body = asAscii(code.replaceAll('BUILD_ID_HERE', id));
  return `(function trimlineBundle(module, require) {\n${body}})(module, require);\n// ${id}\n`;
}

async function buildBundles() {
  const shared = {
    bundle: true,
    write: false,
    metafile: true,
    minify: !process.env.READABLE,
    legalComments: 'none',
    loader: { '.wasm': 'base64' },
  };
  const node = await esbuild.build({
    ...shared,
    entryPoints: ['src/bundle.ts'],
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    plugins: [waitForKernel, leanLibraries],
    define: { TRIMLINE_VERSION: JSON.stringify(version), TRIMLINE_BUILD_ID: '"BUILD_ID_HERE"' },
  });
  const browser = await esbuild.build({
    ...shared,
    entryPoints: ['src/browser.ts'],
    platform: 'browser',
    format: 'esm',
    alias: { 'node:buffer': 'buffer' },
  });
  fs.rmSync('dist/trimline.cjs.cache', { force: true });
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync('dist/trimline.cjs', bundleOf(node.outputFiles[0].text));
  fs.writeFileSync('dist/core.mjs', browser.outputFiles[0].text);
  fs.writeFileSync('dist/LICENSES.txt', licences([node, browser]));
  const names = Object.keys(require('../dist/trimline.cjs'));
  fs.writeFileSync(
    'dist/trimline.mjs',
    `import bundle from './trimline.cjs';\nexport const { ${names.join(', ')} } = bundle;\n`,
  );
}

buildTypes();
await buildBundles();
buildCodeCache();
