// The layout of dist/trimline.cjs: our code as one function, and after it a function for each heavy library. As a
// module the file runs whole. bin/trimline.js reads only the first function, and a library when that is first used.

/** Each list is bundled by itself. Packages that share code or state belong in one list. */
export const HEAVY_LIBRARIES = [
  ['chardet'],
  ['diff'],
  ['editorconfig'],
  ['fast-glob'],
  ['iconv-lite'],
  ['ignore'],
  ['re2js'],
  ['vscode-languageserver', 'vscode-languageserver-protocol/node'],
  ['./letter-statistics.json'],
];

/** Where the names above are looked up. */
export const LIBRARY_FOLDER = 'src/core/base';

/** The entry point for one list. */
export const entryOf = (names) => `module.exports = [${names.map((name) => `() => require('${name}')`).join(', ')}];`;

/** `libraryAt` gives a library's function, or its text. */
const LOADER = `const loaded = [];
module.exports = (index) => {
  if (loaded[index] === undefined) {
    const library = libraryAt(index);
    const run = typeof library === 'string' ? require('node:vm').runInThisContext('(' + library + ')') : library;
    run((loaded[index] = {}), require);
  }
  return loaded[index].exports;
};`;

/** Has our code reach the heavy libraries through the loader. */
export const librariesApart = {
  name: 'libraries-apart',
  setup(build) {
    const stubs = new Map([['library-loader', LOADER]]);
    for (const [index, names] of HEAVY_LIBRARIES.entries()) {
      for (const [place, name] of names.entries())
        stubs.set(name, `module.exports = require('library-loader')(${index})[${place}]();`);
    }
    build.onResolve({ filter: /./ }, ({ path }) => (stubs.has(path) ? { path, namespace: 'stub' } : undefined));
    build.onLoad({ filter: /./, namespace: 'stub' }, ({ path }) => ({ contents: stubs.get(path) }));
  },
};

/** The executable reads the bundle as latin1, which is quickest, so it must be ASCII. */
const asAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The file's text. Its last line has the offsets of the functions, each of which ends in a comma, and then `id`. */
export function layOut(ownCode, libraryCodes, id) {
  let text = '((run, ...libraries) => run(module, require, (index) => libraries[index]))(\n';
  const offsets = [text.length];
  for (const code of [
    `(function trimlineBundle(module, require, libraryAt) {\n${ownCode}}),`,
    ...libraryCodes.map((library) => `function (module, require) {\n${library}},`),
  ]) {
    text += asAscii(code);
    offsets.push(text.length);
  }
  return `${text});\n// ${offsets.join(' ')} ${id}\n`;
}
