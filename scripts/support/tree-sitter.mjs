import { createRequire } from 'node:module';
import v8 from 'node:v8';
import { Language, Parser } from 'web-tree-sitter';

/** A parser for one of the grammars in `@cursorless/tree-sitter-wasms`. The caller deletes it. */
export async function treeSitterParser(name) {
  // The optimising compiler takes minutes and gigabytes on the larger parsers.
  v8.setFlagsFromString('--liftoff-only');
  await Parser.init();
  const wasm = createRequire(import.meta.url).resolve(`@cursorless/tree-sitter-wasms/out/tree-sitter-${name}.wasm`);
  return new Parser().setLanguage(await Language.load(wasm));
}
