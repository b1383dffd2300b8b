/** Each parser turns a text into the kind of each of its UTF-16 units, or undefined if it finds an error. */
import { Parser } from 'acorn';
import jsx from 'acorn-jsx';
import { treeSitterParser } from '../support/tree-sitter.mjs';

const JsxParser = Parser.extend(jsx());
const ACORN_KINDS = {
  string: 'string',
  template: 'string',
  invalidTemplate: 'string',
  '`': 'string',
  '${': 'string',
  regexp: 'regex',
  jsxText: 'text',
};

/** Parsers differ on whether the `r` of `r"…"`, the `:` of `:"…"` or the `g` of `/…/g` is part of it: none is judged. */
function paint(kinds, text, start, end, kind) {
  kinds.fill(kind, start, end);
  if (kind === 'string') {
    const prefix = /^(?:[A-Za-z]\w{0,9}|:)(?=["'])/.exec(text.slice(start, Math.min(end, start + 11)))?.[0] ?? '';
    kinds.fill(undefined, start, start + prefix.length);
    const colon = /(?<=["']):\s$/.exec(text.slice(Math.max(start, end - 3), end))?.[0] ?? '';
    kinds.fill(undefined, end - colon.length, end);
  } else if (kind === 'regex') {
    const flags = /(?<=\W)[a-z]+$/.exec(text.slice(Math.max(start, end - 10), end))?.[0] ?? '';
    kinds.fill(undefined, end - flags.length, end);
  }
}

function readWithAcorn(text, sourceType) {
  const kinds = new Array(text.length).fill('code');
  const inTemplate = [];
  try {
    JsxParser.parse(text, {
      ecmaVersion: 'latest',
      sourceType,
      allowReturnOutsideFunction: true,
      onComment: (_isBlock, _text, start, end) => kinds.fill('comment', start, end),
      onToken({ type: { label }, start, end }) {
        if (label === '{' || label === '${') inTemplate.push(label === '${');
        const closesHole = label === '}' && inTemplate.pop();
        paint(kinds, text, start, end, closesHole ? 'string' : (ACORN_KINDS[label] ?? 'code'));
      },
    });
    return kinds;
  } catch {
    return undefined;
  }
}

export const acorn = () => ({
  name: 'acorn',
  read: (text) => readWithAcorn(text, 'module') ?? readWithAcorn(text, 'script'),
});

/**
 * `types` has a pattern of node types for each kind. A node that matches none has the kind of its parent.
 * `unjudged` is for nodes that the grammar does not look into, or reads in a way of its own.
 */
export const treeSitter = (grammar, types) => async () => {
  const parser = await treeSitterParser(grammar);
  const patterns = Object.entries({ comment: /comment$|^shebang|^hash_bang_line$/, ...types });
  const read = (text) => {
    const tree = parser.parse(text);
    const kinds = tree.rootNode.hasError ? undefined : new Array(text.length).fill('code');
    for (const nodes = kinds ? [tree.rootNode] : []; nodes.length > 0; ) {
      const node = nodes.pop();
      const kind = patterns.find(([, pattern]) => pattern.test(node.type))?.[0];
      if (kind) paint(kinds, text, node.startIndex, node.endIndex, kind === 'unjudged' ? undefined : kind);
      if (kind !== 'unjudged') for (const child of node.namedChildren.toReversed()) nodes.push(child);
    }
    tree.delete();
    return kinds;
  };
  return { name: 'tree-sitter', read };
};
