/** Judges by a tree-sitter parser: the tree keeps its shape, and no edit lies in a literal. */
import { treeSitterParser } from '../support/tree-sitter.mjs';
import { editInValue } from './edits.mjs';
import { decoded, UNREADABLE } from './tools.mjs';

const LITERAL = /(?<!bit)string|str_|heredoc|quoted|quasiquote_body|regex|template_literal|charlist|CData|AttValue/;
/** Nodes that hold the whitespace between the parts of a literal. */
const BETWEEN_PARTS = /interpolation$|^concatenated|_keyword$|_list$/;
/** The same where that has no node: Dart's adjacent strings, Zig's `\\` lines, Kotlin's `${ a }`, HCL's `<<EOT`. */
const BESIDE_PARTS = {
  dart: (node, at) => /^r?["']/.test(node.firstChildForIndex(at)?.type) && /["']$/.test(childBefore(node, at)?.type),
  zig: (node, at) =>
    /^[ \t]*(?:\\\\|\r?\n)/.test(node.text.slice(at - node.startIndex)) && node.text[at - node.startIndex - 1] === '\n',
  kotlin: (node, at) => childBefore(node, at, /^(?:\$\{|\})$/)?.type === '${',
  hcl: (node, at) => node.type === 'heredoc_template' && !node.text.slice(0, at - node.startIndex).includes('\n'),
};

const childBefore = (node, at, types = /^(?!.*comment)/) =>
  node.children.findLast((child) => child.endIndex <= at && types.test(child.type));

/** The type of the literal whose own text lies at `at`. Interpolated code is a node of its own. */
function literalAt(tree, at, name) {
  const node = tree.rootNode.namedDescendantForIndex(at, at + 1);
  const isText = LITERAL.test(node.type) && !BETWEEN_PARTS.test(node.type) && !BESIDE_PARTS[name]?.(node, at);
  return isText ? node.type : undefined;
}

/** Comments may hang on either of two nodes, and text in XML is no more than the whitespace between elements. */
const shapeOf = (tree) => tree.rootNode.toString().replace(/ \((?:\w*comment|haddock|CharData)\)/g, '');

const withLf = (text) => text.replaceAll('\r\n', '\n');

/** Respells what a parser misreads, before and after the fix alike, in a way that the language takes for the same. */
const RESPELLINGS = {
  cpp: (text) => withLf(text).replace(/^([ \t]*#[ \t]*define[ \t]+\w+(?:\([^()\n]*\))?)[ \t]+$/gm, '$1'),
  css: withLf,
  gdscript: (text) => text.replaceAll('#endregion\r\n', '#endregion\n'),
  haskell: (text) => withLf(text).replace(/^[ \t]+/gm, (indent) => indent.replace(/ {0,7}\t| {8}/g, ' '.repeat(8))),
  swift: withLf,
  xml: withLf,
};

export const byTreeSitter = (name) => async (copies) => {
  const parser = await treeSitterParser(name);
  let original;
  const verdicts = copies.map((copy) => {
    const [before, after] = [copy.before, copy.after].map(decoded).map(RESPELLINGS[name] ?? String);
    if (original?.text !== before) {
      original?.tree.delete();
      const tree = parser.parse(before);
      original = { text: before, tree, shape: tree.rootNode.hasError ? UNREADABLE : shapeOf(tree) };
    }
    if (original.shape === UNREADABLE) return UNREADABLE;
    const fixed = parser.parse(after);
    const keepsShape = shapeOf(fixed) === original.shape;
    fixed.delete();
    return (
      editInValue(before, after, (at) => literalAt(original.tree, at, name)) ??
      (keepsShape ? undefined : 'another tree')
    );
  });
  original?.tree.delete();
  parser.delete();
  return verdicts;
};
