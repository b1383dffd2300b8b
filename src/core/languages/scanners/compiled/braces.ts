/** The languages with C's comments and strings of their own. */

import { wordBefore } from '../../toolkit/delimiters.js';
import {
  CHARACTER,
  ESCAPED,
  escapeInCode,
  type Lexer,
  lineComment,
  NESTED_STAR_COMMENT,
  noted,
  ONE_LINE,
  paired,
  type Quote,
  quoted,
  SLASH_COMMENT,
  STAR_COMMENT,
  scannerOf,
  skipped,
  type TokenRule,
} from '../../toolkit/lexer.js';
import { isWordCode, lineFeedAt, matchAt, skipBlanksBack } from '../../toolkit/lines.js';
import { STRING, VERBATIM_STRING } from '../../toolkit/protections.js';
import { type Doctests, docLines, withDocBlocks } from '../markdown/doc-comments.js';
import { closingTagAt, tagEnd } from '../markup/elements.js';

const hashesOf = (opener: string): string => opener.replace(/[^#]/g, '');
const SHEBANG = lineComment(/^#!(?!\[)/);
const BACKTICK_NAME = skipped(/`[^`\n]{1,200}`/);
const DOC_LINES = docLines(/\/\/\/(?!\/)/);
const DOC_OR_NESTED_COMMENT = withDocBlocks(NESTED_STAR_COMMENT);

export const scanGo = scannerOf({
  rules: [SLASH_COMMENT, STAR_COMMENT, CHARACTER, paired(/"/, ONE_LINE), paired(/`/)],
});

const RUST_LITERALS = [
  CHARACTER,
  quoted(/\b[bc]?r#{0,255}"/, (opener: string): Quote => ({ close: `"${hashesOf(opener)}` })),
  paired(/"/, ESCAPED),
];

const RUST_DOCTESTS: Doctests = {
  runs: (info: string): boolean =>
    /^$|\b(?:rust|ignore|should_panic|no_run|compile_fail|test_harness|edition)/.test(info),
  scan: scannerOf({ rules: [SLASH_COMMENT, NESTED_STAR_COMMENT, ...RUST_LITERALS] }),
};

export const scanRust = scannerOf({
  rules: [
    SHEBANG,
    docLines(/\/\/(?:!|\/(?!\/))/, RUST_DOCTESTS),
    SLASH_COMMENT,
    withDocBlocks(NESTED_STAR_COMMENT, RUST_DOCTESTS),
    ...RUST_LITERALS,
  ],
});

export const scanJava = scannerOf({
  rules: [DOC_LINES, SLASH_COMMENT, STAR_COMMENT, CHARACTER, paired(/"""/, ESCAPED), paired(/"/, ONE_LINE)],
});

export const scanKotlin = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    DOC_OR_NESTED_COMMENT,
    CHARACTER,
    BACKTICK_NAME,
    quoted(/\${2,9}"""/, (opener: string): Quote => ({ close: '"""', greedy: true, hole: `${opener.slice(0, -3)}{` })),
    quoted(/\${2,9}"/, (opener: string): Quote => ({ close: '"', ...ONE_LINE, hole: `${opener.slice(0, -1)}{` })),
    paired(/"""/, { hole: '${', greedy: true }),
    paired(/"/, { ...ONE_LINE, hole: '${' }),
  ],
});

const SCALA_INTERPOLATED = { hole: '${', literals: ['$$', '$"'] };

const XML_SECTIONS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };

/** An index inside the last token of the XML node whose opener ends at `from`, or -1. */
function xmlNodeEnd(text: string, opener: string, from: number): number {
  if (opener in XML_SECTIONS) return text.indexOf(XML_SECTIONS[opener], from);
  const end = tagEnd(text, from);
  if (end < 0) return -1;
  return text[end - 2] === '/' ? end - 1 : closingTagAt(text, opener.slice(1).toLowerCase(), end, true);
}

/** The code between its braces is protected with the text. */
const XML_LITERAL: TokenRule = {
  opens: /<(?<=[\s({>]<)(?:[A-Za-z_][\w:.-]*|!--|!\[CDATA\[|\?(?=[A-Za-z_]))/,
  read(lexer: Lexer, opener: string, start: number): void {
    const end = xmlNodeEnd(lexer.text, opener, lexer.at);
    if (end < 0) lexer.lose(start);
    else {
      lexer.at = end + 1;
      lexer.found.add(start, lexer.at, VERBATIM_STRING);
    }
  },
};

export const scanScalaLiterals = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    noted(SLASH_COMMENT),
    noted(DOC_OR_NESTED_COMMENT),
    CHARACTER,
    BACKTICK_NAME,
    XML_LITERAL,
    // Versions disagree on whether `\"` closes a raw string. With no later quote on the line, it must.
    skipped(/\braw"[^"\n]{0,200}\\"(?=[^"\n]*(?:\n|$))/),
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

/** Only where a value begins, and not where `/` is passed as a function. */
const BARE_REGEX = skipped(
  /\/(?<=(?:[=(,:[{]|\b(?:return|case|try))[ \t]{0,40}\/)(?![\s),\]])(?:[^/\\\n]|\\.){1,400}\/(?![/*])/,
);

export const scanSwift = scannerOf({
  rules: [
    SHEBANG,
    DOC_LINES,
    SLASH_COMMENT,
    DOC_OR_NESTED_COMMENT,
    quoted(/#{0,16}(?:"""(?=[ \t]*\r*\n)|")/, swiftString),
    BARE_REGEX,
    quoted(/#{1,16}\//, (opener: string): Quote => ({ close: `/${hashesOf(opener)}`, ...ESCAPED })),
  ],
});

const CONDITIONAL = /\n[ \t]*#[ \t]*(if|elif|else|endif)\b/g;

/** The compiler reads nothing but directives in a section that is switched off. */
const DISABLED_SECTION: TokenRule = {
  opens: /#[ \t]*if[ \t]+false(?=[ \t]*(?:\/\/|\r?\n))/,
  read(lexer: Lexer, _opener: string, start: number): void {
    for (let depth = 1; depth > 0; ) {
      const directive = matchAt(CONDITIONAL, lexer.text, lexer.at);
      if (!directive) {
        lexer.lose(start);
        return;
      }
      lexer.at = directive.index + directive[0].length;
      if (directive[1] === 'if') depth++;
      else if (directive[1] === 'endif' || depth === 1) depth--;
    }
  },
};

/** As many braces open a hole as there are dollars. */
function interpolatedRaw(opener: string): Quote {
  const dollars = opener.indexOf('"');
  return { close: opener.slice(dollars), hole: '{'.repeat(dollars), opaque: true };
}

export const scanCSharp = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    SLASH_COMMENT,
    STAR_COMMENT,
    lineComment(/#[ \t]*(?:region|endregion|error|warning|pragma|line)|#!/),
    DISABLED_SECTION,
    CHARACTER,
    quoted(/\$@"|@\$"/, { close: '"', literals: ['""', '{{'], hole: '{', opaque: true }),
    quoted(/@"/, { close: '"', literals: ['""'] }),
    quoted(/\${1,16}"{3,64}/, interpolatedRaw),
    paired(/"{3,64}/),
    quoted(/\$"(?!"")/, { close: '"', ...ONE_LINE, literals: ['{{'], hole: '{' }),
    paired(/"/, ONE_LINE),
  ],
});

export const scanDart = scannerOf({
  rules: [
    SHEBANG,
    DOC_LINES,
    SLASH_COMMENT,
    DOC_OR_NESTED_COMMENT,
    quoted(/\br(?:"""|'''|"|')/, (opener: string): Quote => ({ close: opener.slice(1) })),
    paired(/"""|'''/, { ...ESCAPED, hole: '${' }),
    paired(/["']/, { ...ONE_LINE, hole: '${' }),
  ],
});

const GROOVY_KEYWORDS = /^(?:return|case|assert|in|else|throw|yield)$/;

/** A slash divides after a value, and opens a string anywhere else. */
function opensSlashyString({ text, stringEnd }: Lexer, start: number): boolean {
  const end = skipBlanksBack(text, start);
  const before = text[end - 1] ?? '\n';
  if (end === stringEnd || /(?:\+\+|--|\*\/)$/.test(text.slice(Math.max(0, end - 2), end))) return false;
  // Within parentheses a division may begin a line.
  if (before === '\n') return text[start + 1] !== ' ' || /[=(,+[:~]\s*$/.test(text.slice(Math.max(0, end - 8), end));
  if (!isWordCode(before.charCodeAt(0))) return !')]}$'.includes(before);
  const word = wordBefore(text, end);
  return GROOVY_KEYWORDS.test(word) && text[end - word.length - 1] !== '.';
}

const SLASHY_STRING: TokenRule = {
  opens: /\//,
  read(lexer: Lexer, _opener: string, start: number): void {
    if (opensSlashyString(lexer, start)) lexer.string({ close: '/', literals: ['\\/'], hole: '${' });
  },
};

export const scanGroovy = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    STAR_COMMENT,
    paired(/"""/, { ...ESCAPED, hole: '${' }),
    paired(/'''/, ESCAPED),
    paired(/"/, { ...ONE_LINE, hole: '${' }),
    paired(/'/, ONE_LINE),
    quoted(/(?<![\w$])\$\//, { close: '/$', literals: ['$$', '$/'], hole: '${' }),
    SLASHY_STRING,
    escapeInCode(/\\/),
  ],
});

export const scanZig = scannerOf({
  rules: [
    docLines(/\/\/(?:!|\/(?!\/))/),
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
