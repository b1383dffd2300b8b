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
  paired,
  type Quote,
  quoted,
  SLASH_COMMENT,
  STAR_COMMENT,
  scannerOf,
  skipped,
} from './lexer.js';
import { skipBlanks, skipBlanksBack } from './lines.js';
import { HEREDOC, keepingEndings, VERBATIM_STRING } from './protections.js';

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

export const scanElixir = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    skipped(/(?<!\w)\?\\?[^\s]/),
    HASH_COMMENT,
    quoted(/~(?:[a-z]|[A-Z]{1,16})(?:"""|'''|[/|"'([{<])/, (opener: string): Quote => {
      return { close: closerOf(opener.replace(/^~\w+/, '')), ...ESCAPED };
    }),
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

export const scanOcaml = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    nestedComment(/\(\*/, /\*\)/),
    CHARACTER,
    quoted(/\{[a-z_]{0,32}\|/, (opener: string): Quote => ({ close: `|${opener.slice(1, -1)}}` })),
    paired(/"/, ESCAPED),
  ],
});

export const scanMeson = scannerOf({
  rules: [HASH_COMMENT, paired(/'''/), paired(/'/, ONE_LINE), escapeInCode(/\\/)],
});

export const scanFish = scannerOf({
  rules: [lineComment(/#(?<![^\s;]#)/), paired(/["']/, ESCAPED), escapeInCode(/\\/)],
});

export const scanTcl = scannerOf({
  rules: [
    lineComment(/#(?<=(?:^|[\n;])[ \t]{0,80}#)(?![^\n]{0,400}\\)/),
    paired(/(?<=\s)"/, ESCAPED),
    escapeInCode(/\\/),
  ],
});
