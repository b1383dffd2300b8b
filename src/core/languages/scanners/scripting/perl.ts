import { closerOf, DATA_SECTION, delimited, WORD_LIST, wordBefore } from '../../toolkit/delimiters.js';
import { closedBy, NUMBERED_OPENER } from '../../toolkit/heredoc.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { isWordCode, lineFeedAt, matchAt, skipBlanksBack } from '../../toolkit/lines.js';
import { SAME_AS_CLOSER } from '../../toolkit/margins.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { HASH_COMMENT, quoted, skipped } from '../../toolkit/token-rules.js';
import { podEnd, protectPod, protectPodFrom } from '../prose/pod.js';

const WORDS_BEFORE_VALUE = new Set(
  'and cmp elsif eq grep if join map ne not or print push return say split unless until when while x xor'.split(' '),
);
const POD_COMMAND = /^=(?:pod|head\d|over|item|back|begin|end|for|encoding|cut)$/;
const ENDS_IN_VALUE = /^[^#]*(?:[$@%]\w{1,80}|[)\]])[ \t\r]{0,80}\n$/;
const HEREDOC_OPENER =
  /<<~?(?:\\?[A-Za-z_]\w*|[ \t]{0,8}(?:"(?:[^"\\\n]|\\.){0,200}"|'(?:[^'\\\n]|\\.){0,200}'|`[^`\n]{0,200}`))/;
const HEREDOC_OPENERS = new RegExp(HEREDOC_OPENER.source, 'g');
/** The idioms that run code in a string: `@{[ … ]}` and `${\ … }`. */
const INTERPOLATED_CODE = /\\.|(@\{\s*\[[^\]]*|\$\{\s*\\[^}]*)/g;
const MODIFIERS = /[a-z]*/y;
const GAP = /\s*/y;

/** Whether the slash at `start` opens a pattern. */
function opensPattern({ text, stringEnd }: Lexer, start: number): boolean {
  const end = skipBlanksBack(text, start);
  if (end === stringEnd) return false;
  const before = text[end - 1] ?? ';';
  const looksLikeOperator = /^\/?=?\s/.test(text.slice(start + 1, start + 4));
  if (before === '\n') return !looksLikeOperator || /[;{(,~]\s*$/.test(text.slice(Math.max(0, end - 4), end));
  if (before === '}') return end < start && !looksLikeOperator;
  if (!isWordCode(before.charCodeAt(0))) {
    return !')]"\''.includes(before) && !/^(?:\+\+|--|\$.)$/.test(text.slice(end - 2, end));
  }
  const word = wordBefore(text, end);
  if (/^\d/.test(word) || /[$@%#>]/.test(text[end - word.length - 1] ?? '')) return false;
  return WORDS_BEFORE_VALUE.has(word) || (end < start && !looksLikeOperator);
}

function skipModifiers(lexer: Lexer): void {
  lexer.at += matchAt(MODIFIERS, lexer.text, lexer.at)?.[0].length ?? 0;
}

/** If code in a string is on one line, the bodies of its heredocs lie below the string. */
function readHeredocsIn(lexer: Lexer, code: string, start: number): void {
  for (const { 0: opener, index } of code.matchAll(HEREDOC_OPENERS)) readHeredoc(lexer, opener, start + index);
}

function endInterpolated(lexer: Lexer, start: number): void {
  const string = lexer.text.slice(start, lexer.at);
  if (!string.includes('<<') || string.includes('\n')) return;
  for (const { 1: code = '', index } of string.matchAll(INTERPOLATED_CODE)) readHeredocsIn(lexer, code, start + index);
}

/** With `e` a replacement is code. */
function endReplacement(lexer: Lexer, start: number): void {
  const { text, at: end } = lexer;
  skipModifiers(lexer);
  if (!text.slice(end, lexer.at).includes('e')) return;
  const code = text.slice(start, end);
  if (!code.includes('\n')) readHeredocsIn(lexer, code, start);
}

/** Moves past the next delimiter and returns it. After whitespace, `#` opens a comment instead. */
function takeDelimiter(lexer: Lexer): string {
  for (;;) {
    const gap = matchAt(GAP, lexer.text, lexer.at)?.[0].length ?? 0;
    lexer.at += gap;
    if (gap === 0 || lexer.text[lexer.at] !== '#') return lexer.text[lexer.at++] ?? '"';
    lexer.skipLine();
  }
}

function readQuoteLike(lexer: Lexer, operator: string, start: number): void {
  if (wordBefore(lexer.text, skipBlanksBack(lexer.text, start)) === 'sub') return;
  const opener = takeDelimiter(lexer);
  const readReplacement = (): void =>
    lexer.string(delimited(closerOf(opener) === opener ? opener : takeDelimiter(lexer), { after: endReplacement }));
  const kind = /^(?:m|qr|s)$/.test(operator) ? 'regex' : 'string';
  if (/^(?:s|y|tr)$/.test(operator)) lexer.string(delimited(opener, { kind, after: readReplacement }));
  else if (operator === 'qw') lexer.string(delimited(opener, { protection: WORD_LIST }));
  else if (kind === 'regex') lexer.string(delimited(opener, { kind, after: skipModifiers }));
  else lexer.string(delimited(opener, { after: operator === 'q' ? undefined : endInterpolated }));
}

function readHeredoc(lexer: Lexer, opener: string, start: number): void {
  const name = opener.replace(/^<<~?[ \t]*\\?/, '');
  const isQuoted = /^["'`]/.test(name);
  const isShift = !isQuoted && /(?:\b\d+ ?|\$\w+|[)\]])$/.test(lexer.text.slice(Math.max(0, start - 24), start));
  if (isShift) return;
  const word = isQuoted ? name.slice(1, -1).replaceAll(`\\${name[0]}`, name[0]) : name;
  if (opener[2] === '~') lexer.heredoc({ closes: closedBy(word, 'any'), margin: SAME_AS_CLOSER });
  else lexer.heredoc({ closes: closedBy(word, 'none') });
}

function readPod(lexer: Lexer, opener: string, start: number): void {
  const { text } = lexer;
  const lineAbove = text.slice(text.lastIndexOf('\n', start - 2) + 1, start);
  // Where an operator is due, the sign assigns.
  if (!POD_COMMAND.test(opener) && ENDS_IN_VALUE.test(lineAbove)) {
    lexer.at = start + 1;
    return;
  }
  lexer.at = podEnd(text, start);
  lexer.mark(start, 'comment');
  protectPod(lexer.found, start, lexer.at);
}

/** After `__END__` usually comes only POD, but a program that names DATA may read it. */
function readEnd(lexer: Lexer, opener: string, start: number): void {
  const { text } = lexer;
  if (opener === '__DATA__' || /\bDATA\b|Loader\b/.test(text.slice(0, start))) {
    lexer.rest(lineFeedAt(text, start) + 1, DATA_SECTION);
  } else {
    protectPodFrom(lexer.found, start);
    lexer.at = text.length;
    lexer.mark(start, 'comment');
  }
}

export const scanPerl = scannerOf({
  rules: [
    skipped(/\$\$(?![\w{$])|\$[#"'`/]|\*["'`/](?=\s?[=;{,)])|\((?:[\\$@%&*;_+[\]]){1,20}\)/, 'code'),
    HASH_COMMENT,
    {
      opens:
        /\b(?:q[qwrx]?|[msy]|tr)(?<![$@%&*#\x80-\xff]\w{1,2}|(?:->|::|\w')\w{1,2}|-[sy])(?![\w\x80-\xff]|\s{0,80}(?:=>|[})])|::|\s{1,80}[\w,;])/,
      read: readQuoteLike,
    },
    // A letter can delimit too. Anywhere but at a value's start, this is likelier a modifier, as in `/a/s or die`.
    {
      opens: /\b(?:q[qwrx]?|[msy]|tr)(?<=(?:[=(,~]|\b(?:print|return|say))[ \t]{0,8}\b\w{1,2})(?=[ \t]{1,8}\w)/,
      read: readQuoteLike,
    },
    // After a no-break space, such an operator is taken for the end of a name.
    {
      opens: /\xa0(?=(?:q[qwrx]?|[msy]|tr) ?[^\w\s,;)}=])/,
      read: ({ found, at }: Lexer): void => found.kinds?.giveUp(at),
    },
    // The old package separator, as in `main'name`.
    skipped(/'(?<=[$@%&]\w{1,40}')(?=[A-Za-z_])/, 'code'),
    // Most strings hold no escape, line ending or heredoc, so one match reads them.
    skipped(/"[^"\\\n<]*"/, 'string'),
    quoted('" `', { ...ESCAPED, after: endInterpolated }),
    quoted("'", ESCAPED),
    { opens: NUMBERED_OPENER, read: readHeredoc },
    { opens: HEREDOC_OPENER, read: readHeredoc },
    {
      opens: /\//,
      read(lexer: Lexer, _opener: string, start: number): void {
        if (opensPattern(lexer, start)) lexer.string(delimited('/', { kind: 'regex', after: skipModifiers }));
        else {
          lexer.found.kinds?.doubtOperator(start);
          if (lexer.text[lexer.at] === '/') lexer.at++;
        }
      },
    },
    { opens: /=(?<=(?:^|\n)=)[a-zA-Z]\w*/, read: readPod },
    { opens: /(?<![\w$@%&*>:])__(?:END|DATA)__\b(?![ \t]{0,80}(?:=>|\}|::))/, read: readEnd },
    {
      opens: /\bformat(?:[ \t]{1,20}[\w:]{1,80})?[ \t]{0,20}=(?<![$@%>]format[ \t]*=)(?=[ \t]*\r?\n)/,
      read: (lexer: Lexer): void =>
        lexer.heredoc({ closes: (line: string): number => (/^\.\s*$/.test(line) ? 1 : -1) }),
    },
  ],
});
