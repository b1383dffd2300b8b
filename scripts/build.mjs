// Builds the kernel, the bundle, the browser core, the type declarations and V8's code cache into dist/.
// READABLE=1 leaves the bundle unminified, for profiling.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import esbuild from 'esbuild';
import { buildCodeCache } from './build-code-cache.mjs';
import { entryOf, HEAVY_LIBRARIES, LIBRARY_FOLDER, layOut, librariesApart } from './build-layout.mjs';
import { leanLibraries } from './build-plugins.mjs';
import { buildTypes } from './build-types.mjs';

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

/** The licences of the bundled libraries travel with the bundle. */
function licences(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} (${license})\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8').trim() : ''}\n`;
  });
  return texts.join('\n----\n\n');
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
  const forNode = { ...shared, platform: 'node', target: 'node20', format: 'cjs' };
  const own = await esbuild.build({
    ...forNode,
    entryPoints: ['src/bundle.ts'],
    plugins: [librariesApart, leanLibraries],
    define: {
      TRIMLINE_VERSION: JSON.stringify(version),
      TRIMLINE_BUILD_ID: '"BUILD_ID_HERE"',
      TRIMLINE_LIBRARY_COUNT: String(HEAVY_LIBRARIES.length),
    },
  });
  const libraries = await Promise.all(
    HEAVY_LIBRARIES.map((names) =>
      esbuild.build({
        ...forNode,
        stdin: { contents: entryOf(names), resolveDir: LIBRARY_FOLDER },
        plugins: [leanLibraries],
      }),
    ),
  );
  const browser = await esbuild.build({
    ...shared,
    entryPoints: ['src/browser.ts'],
    platform: 'browser',
    format: 'esm',
    alias: { 'node:buffer': 'buffer' },
  });
  const codes = [own, ...libraries].map(({ outputFiles }) => outputFiles[0].text);
  const id = createHash('sha256').update(codes.join('')).digest('hex').slice(0, 16);
  // Not overwritten, since a running server may still read its libraries from the old file.
  for (const file of ['dist/trimline.cjs', 'dist/trimline.cjs.cache']) fs.rmSync(file, { force: true });
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync('dist/trimline.cjs', layOut(codes[0].replaceAll('BUILD_ID_HERE', id), codes.slice(1), id));
  fs.writeFileSync('dist/core.mjs', browser.outputFiles[0].text);
  fs.writeFileSync('dist/LICENSES.txt', licences([own, ...libraries, browser]));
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
