/** Asks `context.kindAt` as a rule does. The package does not export that, so the source is bundled here. */

import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import esbuild from 'esbuild';

const { outputFiles } = await esbuild.build({
  stdin: {
    contents: "export { Linter } from './linter/linter.js'; export { sourceOf } from './base/source.js';",
    resolveDir: fileURLToPath(new URL('../../src/core', import.meta.url)),
  },
  bundle: true,
  write: false,
  platform: 'node',
  format: 'cjs',
  packages: 'external',
  loader: { '.wasm': 'base64' },
});
const bundle = { exports: {} };
compileFunction(outputFiles[0].text, ['module', 'require'])(bundle, createRequire(import.meta.url));
const { Linter, sourceOf } = bundle.exports;

/** The kind of each byte after any BOM. Undefined for a file that is not linted. */
export function ownKinds(name, bytes) {
  let kinds;
  const asker = {
    id: 'ascii_punctuation',
    safeIn: [],
    trigger: () => 'anything',
    check({ text }, context) {
      kinds = Array.from(text, (_, offset) => context.kindAt(offset));
    },
  };
  new Linter({ settings: {}, path: name }, [asker]).check(sourceOf(bytes));
  return kinds;
}
