// Builds the kernel, the bundle, the browser core, the type declarations and V8's code cache into dist/.
// READABLE=1 leaves the bundle unminified, for profiling.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import esbuild from 'esbuild';
import { buildCodeCache } from './build-code-cache.mjs';
import { leanLibraries } from './build-plugins.mjs';
import { buildTypes } from './build-types.mjs';
import { licences } from './support/licences.mjs';

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));
process.chdir(root);
const { version } = require('../package.json');

async function buildKernel() {
  const flags = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--initialMemory', '1'];
  const { error, stderr } = await asc.main([
    'src/core/simd/assembly/kernel.ts',
    '-o',
    'src/core/simd/kernel.wasm',
    ...flags,
  ]);
  if (error) throw new Error(stderr.toString());
}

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
    plugins: [leanLibraries],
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

await buildKernel();
await buildBundles();
buildTypes();
buildCodeCache();
