import { DATA_SECTION, delimited, WORD_LIST, wordBefore } from '../../toolkit/delimiters.js';
import { closedBy, holesOf, NUMBERED_OPENER } from '../../toolkit/heredoc.js';
import { leadingBlanks, widthOf } from '../../toolkit/indentation.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { endingStart, isBlank, isEscaped, isWordCode, linesOf, matchAt, skipBlanksBack } from '../../toolkit/lines.js';
import { type Body, holdsText, type Margin, narrowest, unless } from '../../toolkit/margins.js';
import { STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { BACKSLASH, HASH_COMMENT, quoted, skipped } from '../../toolkit/token-rules.js';
import type { Protection } from '../../types.js';
import { protectPod } from '../prose/pod.js';

const KEYWORDS_BEFORE_VALUE = new Set(
  'and begin break case do else elsif if in next not or puts raise return then unless until when while yield'.split(
    ' ',
  ),
);
/** Longer lists are not searched for escapes, since lists can nest. */
const LONGEST_LIST = 20_000;
const INTERPOLATED = { ...ESCAPED, hole: '#{' };

/** Looks back over blanks and one continued line ending. */
function tokenEndBefore(text: string, start: number): number {
  const end = skipBlanksBack(text, start);
  if (text[end - 1] !== '\n') return end;
  const ending = endingStart(text, end - 1);
  return text[ending - 1] === '\\' ? skipBlanksBack(text, ending - 1) : end;
}

/** Whether the token from `start` to the lexer's place begins a value, rather than being an operator. */
function beginsValue({ text, at, stringEnd }: Lexer, start: number): boolean {
  const end = tokenEndBefore(text, start);
  const before = text[end - 1] ?? '\n';
  // A string may end in a blank, as `% a ` and `?\ ` do.
  if (end <= stringEnd) return false;
  if (before === '\n') return true;
  if (before === '.' && text[end - 2] !== '.') return false;
  if (before === ':' && end === start) return /[\w"']/.test(text[end - 2] ?? '');
  const endsName = (before === '?' || before === '!') && isWordCode(text.charCodeAt(end - 2));
  if (!endsName && !isWordCode(before.charCodeAt(0))) return !')]}"\'`'.includes(before);
  const word = wordBefore(text, endsName ? end - 1 : end);
  const sigil = text[end - word.length - (endsName ? 2 : 1)];
  if (word === 'def' || /^\d/.test(word) || sigil === '@' || sigil === '$') return false;
  if (KEYWORDS_BEFORE_VALUE.has(word) && sigil !== '.') return true;
  // `name /x` passes an argument; `name / x` and `name/x` divide.
  return end < start && (at > start + 1 || !/[\s=]/.test(text[at] ?? ' '));
}

const HOLES = holesOf(/#\{/, /\\./);

const indentWidth = (line: string): number => widthOf(leadingBlanks(line, 0), 8);

/**
 * The margin of `<<~` is the least indentation of a line with text. Ruby 3.1 adds the width of the blank lines right
 * above to that line's, so trimming those must not be able to move the margin of any line. Versions also differ on a
 * line that a backslash continues.
 */
const SQUIGGLY_MARGIN = unless(/\\\r?\n/, ({ lines }: Body): ReturnType<Margin> => {
  const width = narrowest(lines.filter(holdsText), indentWidth);
  const filled = lines.filter((line: string): boolean => line !== '');
  const setsMargin = (line: string, index: number): boolean =>
    holdsText(line) && indentWidth(line) === width && (index === 0 || holdsText(filled[index - 1]));
  const isFixed = filled.some(setsMargin) || lines.every((line: string): boolean => indentWidth(line) <= width);
  return (blanks: string): boolean => isFixed && width < Infinity && indentWidth(blanks) <= width;
});

function readHeredoc(lexer: Lexer, opener: string, start: number): void {
  const { text } = lexer;
  const marked = opener[2] === '~' || opener[2] === '-';
  const name = opener.slice(marked ? 3 : 2);
  const isQuoted = /^["'`]/.test(name);
  const looksLikeOne = /^[A-Z_"'`]/.test(name) && (marked || isBlank(text.charCodeAt(start - 1)));
  if (wordBefore(text, skipBlanksBack(text, start)) === 'class' || !(beginsValue(lexer, start) || looksLikeOne)) {
    lexer.at = start + 2;
    lexer.found.kinds?.doubtOperator(start);
    return;
  }
  lexer.heredoc({
    closes: closedBy(isQuoted ? name.slice(1, -1) : name, marked ? 'any' : 'none'),
    joinsLines: (line: string): boolean => name[0] !== "'" && isEscaped(line, line.length),
    holes: name[0] === "'" ? undefined : HOLES,
    margin: opener[2] === '~' ? SQUIGGLY_MARGIN : undefined,
  });
}

function readPercentLiteral(lexer: Lexer, opener: string, start: number): void {
  if (!beginsValue(lexer, start) || (opener === '%=' && /\w/.test(lexer.text[start - 2] ?? ''))) {
    lexer.at = start + 1;
    lexer.found.kinds?.doubtOperator(start);
    return;
  }
  const kind = opener.slice(1, -1);
  const sign = opener.slice(-1);
  const hole = /^[qwis]$/.test(kind) ? undefined : '#{';
  if (!/^[wi]$/i.test(kind)) lexer.string(delimited(sign, { hole, kind: kind === 'r' ? 'regex' : 'string' }));
  else lexer.string(delimited(sign, { hole, protection: WORD_LIST, after: (): void => guardEscapes(lexer, start) }));
}

/** Whitespace can delimit a string too, as in `% a `. */
function readBlankDelimited(lexer: Lexer, _opener: string, start: number): void {
  if (!beginsValue(lexer, start)) return;
  const protect = (): void => lexer.found.add(start, lexer.at, STRING);
  lexer.string({ ...INTERPOLATED, close: lexer.text[lexer.at++], after: protect });
}

/** As in `?\ `. */
function readBlankCharacter(lexer: Lexer, _opener: string, start: number): void {
  lexer.found.add(start, lexer.at, STRING);
  lexer.mark(start, 'string');
  lexer.stringEnd = lexer.at;
}

/** A backslash makes whitespace part of a list's word. */
function guardEscapes(lexer: Lexer, start: number): void {
  if (lexer.at - start > LONGEST_LIST || /\\\s/.test(lexer.text.slice(start, lexer.at)))
    lexer.found.add(start, lexer.at, STRING);
}

const EMBEDDED_DOCUMENT_END = /\n=end(?![^ \t-\r])[^\n]*/g;
const NAMES_MARKUP = /[ \t]+(?:rdoc|rd|pod|markdown)\b/y;

function readEmbeddedDocument(lexer: Lexer, _opener: string, start: number): void {
  const isMarkup = matchAt(NAMES_MARKUP, lexer.text, lexer.at) !== null;
  const end = matchAt(EMBEDDED_DOCUMENT_END, lexer.text, start);
  if (end) lexer.at = end.index + end[0].length;
  else lexer.lose(start);
  lexer.mark(start, 'comment');
  if (isMarkup) protectPod(lexer.found, start, lexer.at);
}

const CODING = /coding[ \t]*[:=](?![ \t]*utf-?8(?![\w-]))/i;
const CODING_MOVES_UP: Protection = { reason: 'a coding comment would move to the top', blank: 'unsafe' };

/** A coding comment counts only on the first line, or right below a shebang. */
function guardLateCodingComment({ text, found }: Lexer): void {
  let followsShebang = false;
  for (const line of linesOf(text)) {
    if (!holdsText(line.text)) continue;
    if (/^[ \t]*#/.test(line.text) && CODING.test(line.text)) found.add(0, line.start, CODING_MOVES_UP);
    if (followsShebang || !line.text.startsWith('#!')) return;
    followsShebang = true;
  }
}

export const scanRuby = scannerOf({
  begin: guardLateCodingComment,
  rules: [
    HASH_COMMENT,
    skipped(/\$["'`/\\?]|(?:\bdef |[.:])`/, 'code'),
    quoted('" `', INTERPOLATED),
    quoted("'", ESCAPED),
    {
      opens: /<<[~-]?(?:[A-Za-z_\x80-\xff][\w\x80-\xff]*|"[^"\n]{0,200}"|'[^'\n]{0,200}'|`[^`\n]{0,200}`)/,
      read: readHeredoc,
    },
    { opens: NUMBERED_OPENER, read: readHeredoc },
    { opens: /%(?:[qQrsx](?<=(?:[=(,]|\b(?:print|puts|return))[ \t]{0,8}%.))?(?=\s)/, read: readBlankDelimited },
    { opens: /%[qQwWiIrsx]?[^\w\s\x80-\xff]/, read: readPercentLiteral },
    {
      opens: /\//,
      read(lexer: Lexer, _opener: string, start: number): void {
        if (beginsValue(lexer, start)) lexer.string({ close: '/', ...INTERPOLATED, kind: 'regex' });
        else lexer.found.kinds?.doubtOperator(start);
      },
    },
    { opens: /\?(?<![\w)\]}"'?]\?)(?:\\[CM]-)*(?:\\[CM]-|\\)[ \t]/, read: readBlankCharacter },
    skipped(/\?(?<![\w)\]}"'?]\?)(?:\\(?:[CM]-)?)?[^\w\s]/, 'string'),
    { opens: /=begin(?<=(?:^|\n)=begin)(?![^ \t-\r])/, read: readEmbeddedDocument },
    {
      opens: /__END__(?<=(?:^|\n)__END__)(?=[ \t]*(?:\r?\n|$))/,
      read: (lexer: Lexer): void => lexer.rest(lexer.at, DATA_SECTION),
    },
    BACKSLASH,
  ],
});
