import fs from 'node:fs';
import path from 'node:path';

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
    // commander loads child_process, and with it Node's network modules, for a feature that we do not use.
    build.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, ({ path: file }) =>
      replaced(file, /require\('node:child_process'\)/, 'undefined'),
    );
  },
};
