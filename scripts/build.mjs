// Builds the kernel, the bundle, the browser core, the type declarations and V8's code cache into dist/.
// READABLE=1 leaves the bundle unminified, for profiling.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import esbuild from 'esbuild';
import { leanLibraries } from './build-plugins.mjs';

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
function licences(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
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
  const node = await esbuild.build({
    ...shared,
    entryPoints: ['src/bundle.ts'],
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    plugins: [leanLibraries],
    define: { TRIMLINE_VERSION: JSON.stringify(version), TRIMLINE_BUILD_ID: '"BUILD_ID_HERE"' },
    // As a module it runs at once. As a script, which can use a code cache, it hands over its function.
    banner: {
      js: '((run) => typeof module === "object" ? run(module, require) : run)(function trimlineBundle(module, require) {',
    },
    footer: { js: '});' },
  });
  const browser = await esbuild.build({
    ...shared,
    entryPoints: ['src/browser.ts'],
    platform: 'browser',
    format: 'esm',
    alias: { 'node:buffer': 'buffer' },
  });
  // The executable reads the bundle as latin1, which is quickest, so it must be ASCII.
  const text = node.outputFiles[0].text.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const id = createHash('sha256').update(text).digest('hex').slice(0, 16);
  fs.rmSync('dist/trimline.cjs.cache', { force: true });
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync('dist/trimline.cjs', text.replaceAll('BUILD_ID_HERE', id));
  fs.writeFileSync('dist/core.mjs', browser.outputFiles[0].text);
  fs.writeFileSync('dist/LICENSES.txt', licences([node.metafile, browser.metafile]));
  const names = Object.keys(require('../dist/trimline.cjs'));
  fs.writeFileSync(
    'dist/trimline.mjs',
    `import bundle from './trimline.cjs';\nexport const { ${names.join(', ')} } = bundle;\n`,
  );
}

function buildTypes() {
  const tsc = path.join(path.dirname(require.resolve('typescript/package.json')), 'bin', 'tsc');
  fs.rmSync('dist/types', { recursive: true, force: true });
  execFileSync(
    process.execPath,
    [tsc, '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'],
    { stdio: 'inherit' },
  );
}

/** V8 compiles a function when it first runs, so the cache is saved after a check of a small project. */
function buildCodeCache() {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-build-'));
  try {
    fs.copyFileSync('.editorconfig', path.join(project, '.editorconfig'));
    fs.mkdirSync(path.join(project, '.git'));
    fs.writeFileSync(path.join(project, '.gitignore'), '/dist/\n*.log\n');
    fs.writeFileSync(path.join(project, '.gitattributes'), '* text=auto\n');
    fs.writeFileSync(path.join(project, 'a.c'), 'int a; \r\n\tint b;\n');
    const save = `
      process.argv = [process.argv[0], 'trimline', 'check', 'a.c', '.editorconfig'];
      const script = require(process.env.BIN);
      process.on('exit', () => {
        require('node:fs').writeFileSync(process.env.CACHE, script.createCachedData());
        process.exitCode = 0;
      });`;
    fs.writeFileSync(path.join(project, 'save.cjs'), save);
    const env = {
      ...process.env,
      BIN: path.join(root, 'bin/trimline.js'),
      CACHE: path.join(root, 'dist/trimline.cjs.cache'),
    };
    execFileSync(process.execPath, ['save.cjs'], { cwd: project, env, stdio: ['ignore', 'ignore', 'inherit'] });
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
}

await buildKernel();
await buildBundles();
buildTypes();
buildCodeCache();
