import { described, scanner, strings } from '../scanners/index.js';
import { AS_MANY_AS_CLOSER } from '../toolkit/margins.js';
import { DOUBLED, ESCAPED, ONE_LINE, type QuoteSyntax, TEXT_BLOCK, WITH_GAPS } from '../toolkit/quotes.js';
import type { Language } from '../types.js';
import * as needs from './needs.js';
import { DASHES, FREE, FREE_HASH, FREE_ML, HASH, TAKE_UTF16, UNICODE } from './traits.js';

const OCAML_QUOTE = /\{(?:%%?[\w.']{1,80}[ \t]{0,8})?[a-z_]{0,32}\|/;
/** Its group is the word that the closer repeats. */
const OCAML_TAG = /\{(?:%+[\w.']+\s*)?(\w*)/;
/** A string that never ends takes the rest of the file. */
const OCAML_LITERAL = new RegExp(
  String.raw`'\\?"'|"[^]*?(?:"(?<=[^\\](?:\\\\)*")|$)|(?=${OCAML_QUOTE.source})${OCAML_TAG.source}\|[^]*?(?:\|\1\}|$)`,
  'y',
);

/** A string, charlist, heredoc or sigil. A sigil with an upper-case name does not interpolate. */
const elixirLiteral = (opener: string): Partial<QuoteSyntax> => ({
  ...ESCAPED,
  ...(/(?:"""|''')$/.test(opener) && { closesAtLineStart: true, margin: AS_MANY_AS_CLOSER }),
  hole: /^~[A-Z]/.test(opener) ? undefined : '#{',
  opaque: true,
  kind: /^~[rR]\W/.test(opener) ? 'regex' : 'string',
});

/** Functional and logic languages, and provers. */
export const functionalLanguages = (): Language[] => [
  {
    name: 'Haskell',
    ...UNICODE,
    ...DASHES,
    load: scanner('haskell', 'scanHaskell'),
    extensions: 'lhs',
    dialects: 'C2hs Haskell, Curry',
  },
  { name: 'Idris', ...UNICODE, ...DASHES, load: scanner('haskell', 'scanIdris') },
  { name: 'Agda', ...UNICODE, ...DASHES, load: scanner('haskell', 'scanHaskell') },
  { name: 'Elm', ...UNICODE, ...DASHES, load: scanner('haskell', 'scanElm') },
  { name: 'PureScript', ...UNICODE, ...DASHES, load: scanner('haskell', 'scanPureScript') },
  {
    name: 'Lean',
    ...UNICODE,
    lineComment: '--',
    blockComment: ['/-', '-/'],
    load: scanner('haskell', 'scanLean'),
    dialects: 'Lean 4',
  },
  {
    name: 'F#',
    ...UNICODE,
    lineComment: '//',
    blockComment: ['(*', '*)'],
    load: described({
      offside: { forbidsTabs: true },
      isVerbatim: true,
      commentsNest: true,
      hidesInComments: [
        `('"@`,
        /\(\*\)|'\\?"'|"""[\s\S]{0,2000}?"""|@"(?:[^"]|""){0,2000}"|"(?:[^"\\]|\\[\s\S]){0,2000}"/y,
      ],
      shared: ['character'],
      tokens: [['(*)', 'code'], [/``[^`\n]{1,400}``/, 'string'], ['@" @$"', DOUBLED], ['"""'], ['"', ESCAPED]],
    }),
    readers: TAKE_UTF16,
    aliases: 'fsharp',
    extensions: 'fs',
  },
  {
    name: 'Nim',
    ...HASH,
    blockComment: ['#[', ']#'],
    load: described({
      offside: { forbidsTabs: true },
      commentsNest: true,
      shared: ['character'],
      tokens: [
        [/#(?=#\[)/, 'code'],
        ['"""', { greedy: true }],
        [/(?<=\w)"/, { ...DOUBLED, newline: 'lost' }],
        ['"', ONE_LINE],
      ],
    }),
  },
  {
    name: 'OCaml',
    ...FREE_ML,
    knowsEveryLiteral: true,
    load: described({
      isVerbatim: true,
      commentsNest: true,
      hidesInComments: [`'"{`, OCAML_LITERAL],
      shared: ['primes', 'character'],
      tokens: [
        [OCAML_QUOTE, (opener): QuoteSyntax => ({ close: `|${OCAML_TAG.exec(opener)?.[1]}}` })],
        ['"', ESCAPED],
      ],
    }),
    extensions: 'ml',
    interpreters: 'ocaml',
    needs: needs.SOURCE_CODE,
  },
  {
    name: 'Standard ML',
    ...FREE_ML,
    load: strings({ tokens: [['"', WITH_GAPS]], commentsNest: true }),
  },
  {
    name: 'Rocq Prover',
    ...FREE_ML,
    load: strings({ raw: '"', commentsNest: true, hidesInComments: ['"', /"[^"]{0,2000}"/y] }),
    guesses: [[/\.v$/, /^(?:Require|From|Theorem|Lemma|Definition|Inductive) /m]],
  },
  {
    name: 'Elixir',
    ...UNICODE,
    ...FREE_HASH,
    knowsEveryLiteral: true,
    load: described({
      isVerbatim: true,
      shared: ['backslash'],
      tokens: [
        // The character that follows may be a blank.
        [/(?<![\w\x80-\xff])\?(?=\s)/, 'escape'],
        [/(?<![\w\x80-\xff])\?(?:\\\S|[^\s\\])/, 'string'],
        [/~(?:[a-z]|[A-Z][A-Z\d]{0,32})(?:"""|'''|[/|"'([{<])/, elixirLiteral],
        [`""" ''' " '`, elixirLiteral],
      ],
    }),
    extensions: 'ex',
    needs: needs.SOURCE_CODE,
  },
  {
    name: 'Erlang',
    ...UNICODE,
    ...FREE,
    knowsEveryLiteral: true,
    lineComment: '%',
    load: described({
      isVerbatim: true,
      tokens: [
        [/\$(?:\\\^\S|\\\S|[^\s\\])/, 'string'],
        // Three or more quotes end the opener's line, and as many begin the closer's. Only `~b` and `~s` have escapes.
        [/~[bs]"{3,64}(?=[ \t]*\r*\n)/, { ...TEXT_BLOCK, ...ESCAPED }],
        [/(?:~[BS]?)?"{3,64}(?=[ \t]*\r*\n)/, TEXT_BLOCK],
        [/~[BS][([{</|'"`#]/],
        [/~[bs]?[([{</|'"`#]/, ESCAPED],
        [`" '`, { ...ESCAPED, hides: ['\\', /\\\^./y] }],
        [/\$(?!\\)|\\(?<=\$\\)/, 'escape'],
      ],
    }),
    needs: needs.SPACED_CODE,
  },
  {
    name: 'Lisp',
    tabWidth: 8,
    lineComment: ';',
    load: scanner('lisp', 'scanLisp'),
    isLaunched: true,
    extensions: 'scm',
    interpreters: 'bb',
    aliases: 'elisp',
    dialects: 'Common Lisp, Emacs Lisp, Scheme, Racket, Clojure, edn, Fennel, LFE, Hy, NewLisp, Dune, WebAssembly',
    claims: [[/\.sls$/, /^\s*[(;]|^#!r6rs/]],
  },
  {
    name: 'Prolog',
    ...FREE,
    lineComment: '%',
    blockComment: ['/*', '*/'],
    load: strings({
      tokens: [
        [/\b0'(?:''|\\(?:x[\da-fA-F]+\\|[0-7]+\\|.)|.)|\b\d{1,2}'(?=\w)/, 'unknown'],
        [`" ' \``, { ...ESCAPED, hides: ['\\', /\\(?:x[\da-fA-F]+|[0-7]+)\\/y] }],
      ],
    }),
    dialects: 'Logtalk',
    claims: [
      [/\.(?:pl|pro|m)$/, /(?:^|\n):- ?\w/],
      [/\.pl$/, /^(?:%[%\s]|\/\*)/],
    ],
  },
];
