import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';

/** Fails the build when a library has changed under a rewrite. */
function replaced(file, pattern, replacement) {
  const text = fs.readFileSync(file, 'utf8');
  if (!pattern.test(text)) throw new Error(`${file} no longer holds ${pattern}`);
  return { contents: text.replace(pattern, replacement) };
}

/** Makes the libraries fit in one file and start quickly. */
export const leanLibraries = {
  name: 'lean-libraries',
  setup(build) {
    // editorconfig's INI parser reads its WebAssembly from disk.
    build.onLoad({ filter: /one_ini\.js$/ }, ({ path: file }) => {
      const wasm = fs.readFileSync(path.join(path.dirname(file), 'one_ini_bg.wasm'), 'base64');
      return replaced(
        file,
        /const wasmPath = .*\nconst wasmBytes = .*/,
        `const wasmBytes = Buffer.from('${wasm}', 'base64');`,
      );
    });
    // editorconfig loads all of semver for one comparison.
    build.onLoad({ filter: /editorconfig[\\/]lib[\\/]index\.js$/ }, ({ path: file }) =>
      replaced(file, /require\("semver"\)/, '{ gte: (a, b) => require("semver/functions/gte")(a, b) }'),
    );
    // fast-glob reads the details of every processor as it loads, for a setting that a synchronous walk does not use.
    build.onLoad({ filter: /fast-glob[\\/]out[\\/]settings\.js$/ }, ({ path: file }) =>
      replaced(file, /os\.cpus\(\)\.length/, '1'),
    );
    // Its asynchronous ways load Node's streams.
    build.onLoad({ filter: /(fast-glob|fs\.walk)[\\/]out[\\/](providers[\\/]async|\w+[\\/]stream)\.js$/ }, () => ({
      contents: '',
    }));
    // iconv-lite's tables would be half of the bundle, which every run reads; few runs need them.
    build.onLoad({ filter: /iconv-lite[\\/].*[\\/]tables[\\/].*\.json$/ }, ({ path: file }) => {
      const packed = zlib
        .brotliCompressSync(JSON.stringify(JSON.parse(fs.readFileSync(file, 'utf8'))))
        .toString('base64');
      return {
        contents: `module.exports = JSON.parse(require('node:zlib').brotliDecompressSync(Buffer.from('${packed}', 'base64')));`,
      };
    });
    // picocolors asks stdout whether it is a terminal, which loads Node's streams. We decide that ourselves.
    build.onLoad({ filter: /picocolors\.js$/ }, ({ path: file }) =>
      replaced(file, /\(p\.stdout \|\| \{\}\)\.isTTY/, 'false'),
    );
    // esbuild copies all of a built-in module's properties for each file that imports it. One shared alias avoids that.
    build.onResolve({ filter: /^node:(buffer|fs|path)$/ }, ({ path: name, kind }) =>
      kind === 'import-statement' ? { path: name, namespace: 'alias' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'alias' }, ({ path: name }) => ({
      contents:
        name === 'node:buffer'
          ? `export const { Buffer, isUtf8 } = require('${name}');`
          : `export default require('${name}');`,
    }));
    // commander loads child_process, and with it Node's network modules, for a feature that we do not use.
    build.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, ({ path: file }) =>
      replaced(file, /require\('node:child_process'\)/, 'undefined'),
    );
  },
};
