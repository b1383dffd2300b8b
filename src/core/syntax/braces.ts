/** The languages with C's comments and strings of their own. */
import {
  CHARACTER,
  ESCAPED,
  escapeInCode,
  type Lexer,
  lineComment,
  NESTED_STAR_COMMENT,
  ONE_LINE,
  paired,
  type Quote,
  quoted,
  SLASH_COMMENT,
  STAR_COMMENT,
  scannerOf,
  skipped,
} from './lexer.js';
import { lineFeedAt } from './lines.js';
import { STRING, VERBATIM_STRING } from './protections.js';

const hashesOf = (opener: string): string => opener.replace(/[^#]/g, '');
const SHEBANG = lineComment(/^#!(?!\[)/);
const BACKTICK_NAME = skipped(/`[^`\n]{1,200}`/);

export const scanGo = scannerOf({
  rules: [SLASH_COMMENT, STAR_COMMENT, CHARACTER, paired(/"/, ONE_LINE), paired(/`/)],
});

export const scanRust = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    NESTED_STAR_COMMENT,
    CHARACTER,
    quoted(/\b[bc]?r#{0,255}"/, (opener: string): Quote => ({ close: `"${hashesOf(opener)}` })),
    paired(/"/, ESCAPED),
  ],
});

export const scanJava = scannerOf({
  rules: [SLASH_COMMENT, STAR_COMMENT, CHARACTER, paired(/"""/, ESCAPED), paired(/"/, ONE_LINE)],
});

export const scanKotlin = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    NESTED_STAR_COMMENT,
    CHARACTER,
    BACKTICK_NAME,
    quoted(/\${2,9}"""/, (opener: string): Quote => ({ close: '"""', greedy: true, hole: `${opener.slice(0, -3)}{` })),
    paired(/"""/, { hole: '${', greedy: true }),
    paired(/"/, { ...ONE_LINE, hole: '${' }),
  ],
});

const SCALA_INTERPOLATED = { hole: '${', literals: ['$$', '$"'] };

export const scanScalaLiterals = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    SLASH_COMMENT,
    NESTED_STAR_COMMENT,
    CHARACTER,
    BACKTICK_NAME,
    paired(/(?<=\w)"""/, { hole: '${', literals: ['$$'], greedy: true }),
    paired(/"""/, { greedy: true }),
    paired(/(?<=\w)"/, { ...ONE_LINE, ...SCALA_INTERPOLATED }),
    paired(/"/, ONE_LINE),
  ],
});

function swiftString(opener: string): Quote {
  const hashes = hashesOf(opener);
  const quotes = opener.slice(hashes.length);
  const newline = quotes.length === 1 ? 'lost' : undefined;
  // Each line of an interpolation must begin with the closing quotes' indentation.
  return { close: quotes + hashes, escape: `\\${hashes}`, hole: `\\${hashes}(`, opaque: true, newline };
}

export const scanSwift = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    NESTED_STAR_COMMENT,
    quoted(/#{0,16}(?:"""(?=[ \t]*\r*\n)|")/, swiftString),
    quoted(/#{1,16}\//, (opener: string): Quote => ({ close: `/${hashesOf(opener)}`, ...ESCAPED })),
  ],
});

export const scanCSharp = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    SLASH_COMMENT,
    STAR_COMMENT,
    lineComment(/#(?:region|endregion|error|warning|pragma|line|!)/),
    CHARACTER,
    quoted(/\$@"|@\$"/, { close: '"', literals: ['""', '{{'], hole: '{', opaque: true }),
    quoted(/@"/, { close: '"', literals: ['""'] }),
    paired(/"{3,64}/),
    quoted(/\$"(?!"")/, { close: '"', ...ONE_LINE, literals: ['{{'], hole: '{' }),
    paired(/"/, ONE_LINE),
  ],
});

export const scanDart = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    NESTED_STAR_COMMENT,
    quoted(/\br(?:"""|'''|"|')/, (opener: string): Quote => ({ close: opener.slice(1) })),
    paired(/"""|'''/, { ...ESCAPED, hole: '${' }),
    paired(/["']/, { ...ONE_LINE, hole: '${' }),
  ],
});

export const scanGroovy = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    STAR_COMMENT,
    paired(/"""/, { ...ESCAPED, hole: '${' }),
    paired(/'''/, ESCAPED),
    paired(/"/, { ...ONE_LINE, hole: '${' }),
    paired(/'/, ONE_LINE),
    quoted(/\$\//, { close: '/$', literals: ['$$', '$/'] }),
    paired(/\/(?<=(?:[=~(,:[]|\breturn|\bcase)[ \t]{0,40}\/)/, { literals: ['\\/'] }),
    escapeInCode(/\\/),
  ],
});

export const scanZig = scannerOf({
  rules: [
    SLASH_COMMENT,
    CHARACTER,
    paired(/"/, ONE_LINE),
    {
      opens: /\\\\/,
      read(lexer: Lexer, _opener: string, start: number): void {
        lexer.at = lineFeedAt(lexer.text, start);
        lexer.found.add(start, lexer.at, STRING);
      },
    },
  ],
});

const CSS_RULES = [
  STAR_COMMENT,
  skipped(/url\((?![ \t]*["'])[^()\n]*\)/),
  paired(/["']/, { escape: '\\', newline: 'closes' }),
  escapeInCode(/\\/),
];

export const scanCss = scannerOf({ rules: CSS_RULES });
export const scanScss = scannerOf({ rules: [SLASH_COMMENT, ...CSS_RULES] });
