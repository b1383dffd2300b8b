/** Script and configuration languages whose strings a short table describes. */
import {
  blockComment,
  CHARACTER,
  closerOf,
  ESCAPED,
  escapeInCode,
  HASH_COMMENT,
  type Lexer,
  lineComment,
  nestedComment,
  ONE_LINE,
  PRIMES,
  paired,
  type Quote,
  quoted,
  SLASH_COMMENT,
  STAR_COMMENT,
  scannerOf,
  skipped,
  type TokenRule,
} from '../../toolkit/lexer.js';
import { matchAt, skipBlanks, skipBlanksBack } from '../../toolkit/lines.js';
import { HEREDOC, keepingEndings, VERBATIM_STRING } from '../../toolkit/protections.js';

const longBracketCloser = (opener: string): string => `]${opener.replace(/[^=]/g, '')}]`;
const longBracket = (opener: string): Quote => ({ close: longBracketCloser(opener) });

export const scanToml = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    paired(/"""/, { ...ESCAPED, greedy: true }),
    paired(/'''/, { greedy: true }),
    paired(/"/, ONE_LINE),
    paired(/'/, { newline: 'lost' }),
  ],
});

export const scanLua = scannerOf({
  rules: [
    lineComment(/^#!/),
    blockComment(/--\[={0,64}\[/, longBracketCloser),
    lineComment(/--/),
    quoted(/\[={0,64}\[/, longBracket),
    // `\z` lets a quoted string go on over line endings.
    paired(/["']/, ESCAPED),
  ],
});

export const scanCMake = scannerOf({
  rules: [
    blockComment(/#\[={0,64}\[/, longBracketCloser),
    HASH_COMMENT,
    quoted(/(?<=[\s(])\[={0,64}\[/, longBracket),
    paired(/"/, ESCAPED),
    escapeInCode(/\\/),
  ],
});

export const scanPowerShell = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    blockComment(/<#/, '#>'),
    lineComment(/#(?<![\w$-]#)/),
    {
      opens: /@["'](?=[ \t]*\r*\n)/,
      read(lexer: Lexer, opener: string): void {
        const closes = (line: string): number => (line.startsWith(`${opener[1]}@`) ? 2 : -1);
        lexer.heredoc({ closes, protection: VERBATIM_STRING });
      },
    },
    paired(/"/, { escape: '`', hole: '$(' }),
    paired(/'/),
    escapeInCode(/`/),
  ],
});

/** Only a sigil with a lower-case name interpolates. */
function sigil(opener: string): Quote {
  const hole = /^~[a-z]/.test(opener) ? '#{' : undefined;
  return { close: closerOf(opener.replace(/^~\w+/, '')), ...ESCAPED, hole, opaque: true };
}

export const scanElixir = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    skipped(/(?<!\w)\?\\?[^\s]/),
    HASH_COMMENT,
    quoted(/~(?:[a-z]|[A-Z][A-Z\d]{0,32})(?:"""|'''|[/|"'([{<])/, sigil),
    paired(/"""|'''|["']/, { ...ESCAPED, hole: '#{', opaque: true }),
    escapeInCode(/\\/),
  ],
});

export const scanErlang = scannerOf({
  strings: VERBATIM_STRING,
  rules: [skipped(/\$\\?[^\s]/), lineComment(/%/), paired(/"""/), paired(/["']/, ESCAPED), escapeInCode(/\$/)],
});

export const scanHcl = scannerOf({
  rules: [
    HASH_COMMENT,
    SLASH_COMMENT,
    STAR_COMMENT,
    {
      opens: /<<-?[A-Za-z_][\w-]*/,
      read(lexer: Lexer, opener: string): void {
        const word = opener.replace(/^<<-?/, '');
        const closes = (line: string): number => {
          const end = skipBlanksBack(line, line.length);
          return line.slice(skipBlanks(line, 0), end) === word ? end : -1;
        };
        lexer.heredoc({ closes, protection: keepingEndings(HEREDOC) });
        lexer.found.removingFinalNewline = 'a heredoc needs a line ending after its terminator';
      },
    },
    paired(/"/, { ...ONE_LINE, literals: ['$${'], hole: '${' }),
  ],
});

export const scanNix = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    STAR_COMMENT,
    paired(/(?<![\w'])''/, { literals: ["'''", "''$", "''\\", '$$'], hole: '${' }),
    paired(/"/, { ...ESCAPED, literals: ['$$'], hole: '${' }),
  ],
});

export const scanR = scannerOf({
  rules: [
    HASH_COMMENT,
    quoted(/\b[rR]["']-{0,16}[([{]/, (opener: string): Quote => {
      return { close: closerOf(opener.slice(-1)) + opener.slice(2, -1) + opener[1] };
    }),
    paired(/["'`]/, ESCAPED),
  ],
});

export const scanJulia = scannerOf({
  rules: [
    nestedComment(/#=/, /=#/),
    HASH_COMMENT,
    CHARACTER,
    paired(/(?<=\w)(?:"""|")/, ESCAPED),
    paired(/"""|```|["`]/, { ...ESCAPED, hole: '$(', opaque: true }),
  ],
});

export const scanGraphQl = scannerOf({
  rules: [HASH_COMMENT, paired(/"""/, { literals: ['\\"""'] }), paired(/"/, ONE_LINE)],
});

export const scanLisp = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    lineComment(/;/),
    nestedComment(/#\|/, /\|#/),
    skipped(/(?<=[\s(])\?[";]/),
    paired(/"/, ESCAPED),
    escapeInCode(/\\/),
  ],
});

const OCAML_QUOTE = /\{(?:%%?[\w.']{1,80}[ \t]{0,8})?[a-z_]{0,32}\|/;
const ocamlCloser = (opener: string): string => `|${/^\{(?:%+[\w.']+\s*)?(\w*)/.exec(opener)?.[1]}}`;
const ML_COMMENT_TOKEN = new RegExp(`\\(\\*|\\*\\)|'\\\\?"'|"|${OCAML_QUOTE.source}`, 'g');
const REST_OF_STRING = /\\[\s\S]|"/g;

/** Past the string that `opener` begins inside a comment, or -1. */
function commentedStringEnd(text: string, opener: string, from: number): number {
  if (opener !== '"') {
    const close = text.indexOf(ocamlCloser(opener), from);
    return close < 0 ? -1 : close + 1;
  }
  let token = matchAt(REST_OF_STRING, text, from);
  while (token && token[0] !== '"') token = REST_OF_STRING.exec(text);
  return token ? token.index + 1 : -1;
}

/** Comments nest, and a string inside one hides what would close it. */
const OCAML_COMMENT: TokenRule = {
  opens: /\(\*/,
  read(lexer: Lexer, _opener: string, start: number): void {
    for (let depth = 1; depth > 0 && lexer.at >= 0; ) {
      const match = matchAt(ML_COMMENT_TOKEN, lexer.text, lexer.at);
      const token = match?.[0] ?? '';
      lexer.at = match ? match.index + token.length : -1;
      if (token === '(*' || token === '*)') depth += token === '(*' ? 1 : -1;
      else if (/^["{]/.test(token)) lexer.at = commentedStringEnd(lexer.text, token, lexer.at);
    }
    if (lexer.at < 0) lexer.lose(start);
  },
};

export const scanOcaml = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    OCAML_COMMENT,
    PRIMES,
    CHARACTER,
    quoted(OCAML_QUOTE, (opener: string): Quote => ({ close: ocamlCloser(opener) })),
    paired(/"/, ESCAPED),
  ],
});

export const scanMeson = scannerOf({
  rules: [HASH_COMMENT, paired(/'''/), paired(/'/, ONE_LINE), escapeInCode(/\\/)],
});

export const scanFish = scannerOf({
  rules: [lineComment(/#(?<![^\s;]#)/), paired(/["']/, ESCAPED), escapeInCode(/\\/)],
});
