/**
 * The cautious scanner, for text whose grammar is not known. It looks for what most languages would take for a string,
 * heredoc or block, and only ever calls a fix unsafe. It reads forward only, so it can go a window at a time.
 */

import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { lineFeedAt, matchAt, skipBlanks } from '../../toolkit/lines.js';
import { keepingEndings } from '../../toolkit/protections.js';
import type { OpenBlock, PartialText, Protection, ScanOptions, Syntax } from '../../types.js';

const MAYBE_STRING: Protection = {
  reason: 'inside what may be a string, heredoc or block',
  trailing: 'unsafe',
  indent: 'unsafe',
  blank: 'unsafe',
};
const MAYBE_VALUE = keepingEndings(MAYBE_STRING);
const MAYBE_FOLDED: Protection = { reason: 'before what may be a folded line', trailing: 'unsafe' };
const UNKNOWN_INDENTATION: Protection = {
  reason: 'indentation may be syntax in a file of unknown type: name it with trimline_language',
  indent: 'unsafe',
};

/** A lone quote is often no string at all, so the doubt that it raises ends after this many lines. */
const QUOTE_REACH = 200;

/** Its tokens also stop at each line end, and step over `escapes`. */
const until = (closer: string, linesLeft: number, escapes: string = ''): OpenBlock => ({
  tokens: new RegExp(`(${closer})|${escapes}\\n`, 'g'),
  linesLeft,
});
const untilQuote = (quote: string, reach: number): OpenBlock => until(quote, reach, '\\\\[^\\n]|');

const BLOCKS: Readonly<Record<string, OpenBlock | undefined>> = {
  '"': untilQuote('"', QUOTE_REACH),
  "'": untilQuote("'", QUOTE_REACH),
  // Some prose quotes `like this'.
  '`': untilQuote("`|'(?<=`[^\\s`']{1,80}')", QUOTE_REACH),
  '"""': untilQuote('"""', Infinity),
  "'''": untilQuote("'''", Infinity),
  '```': until('```', Infinity),
  '~~~': until('~~~', Infinity),
  '|||': until('\\|\\|\\|(?<=(?:^|\\n)[ \\t]*...)', Infinity),
  '<![CDATA[': until('\\]\\]>', Infinity),
  '[[': until('\\]\\]', QUOTE_REACH),
  'q{': until('\\}', QUOTE_REACH),
  'q[': until('\\]', QUOTE_REACH),
  'q/': until('/', QUOTE_REACH),
  'q<': until('>', QUOTE_REACH),
  'q(': until('\\)', QUOTE_REACH),
};

const OPENERS = new RegExp(
  [
    /(?<comment>^[ \t]*(?:#(?![{[(])|\/\/|\/\*|;|--|%|\*|dnl|')[ \t#/*;%!-])/,
    /"""|'''|```|^~~~|\|\|\|(?=\r?$)|<!\[CDATA\[|\[\[(?<![\w\]]\[\[)|q[{[(</](?<=(?:^|[\s=(])q{1,2}.)/,
    // Strings that end on their line are stepped over many at a time.
    /(?:"[^"\\\n]{0,200}"(?!")[\w ,:=]{0,40}){1,40}|'\\?["`]'|\\["'`]/,
    /"(?<!\d")|`|'(?<=(?:^|[\s=(,:[{])')(?!\()/,
    /(?:<<<?[-~]? ?["'\\]?|:to[/<("']{1,2})(?<heredoc>[A-Z_]\w{1,80}|[a-z]\w{1,80}(?=["'/]|\r?$))["']?(?![\w(]|[ \t]?[<),])/,
    /(?<scalar>[:=-] [|>][+-]?(?=[ \t]{0,80}\r?$))/,
  ]
    .map(({ source }: RegExp): string => source)
    .join('|'),
  'gm',
);

const ORDINARY = /[^"'`<[|>~q:\\\n]*/.source;
const HARMLESS =
  /"[^"\\\n]{0,200}"(?!")|:(?!to)|q(?![{[(</])|\[(?!\[)|<(?![<!])|[|>](?![|+-]|[ \t]{0,80}[\r\n])|~(?!~)|\\(?!["'`])|'(?<=\w')(?!['"`\\])/
    .source;
/** Lines in which `OPENERS` would open nothing. Stepping over them is several times faster than searching them. */
const QUIET_LINES = new RegExp(`(?:${ORDINARY}(?:(?:${HARMLESS})${ORDINARY}){0,200}\\n){1,200}`, 'y');

function skipQuietLines(text: string, from: number): number {
  let at = from;
  while (matchAt(QUIET_LINES, text, at)) at = QUIET_LINES.lastIndex;
  return at;
}

/** The block that a match of `OPENERS` begins, and where its text does. */
function blockOf(text: string, match: RegExpExecArray): [OpenBlock | undefined, number] {
  const { comment, heredoc, scalar } = match.groups ?? {};
  const end = match.index + match[0].length;
  if (!comment && !heredoc && !scalar) return [BLOCKS[match[0]], end];
  const lineEnd = lineFeedAt(text, end);
  if (comment) return [undefined, lineEnd];
  // A line of the body may begin with the same word, so only the end of a statement or call may follow the terminator.
  if (heredoc) return [until(`(?<=^|\\n)[ \\t]*${heredoc}(?=[;)\\]]|["',]?;?\\r?(?:\\n|$))`, Infinity), lineEnd + 1];
  // It ends with the first line of text that is indented no deeper than its own.
  const lineStart = text.lastIndexOf('\n', match.index) + 1;
  const depth = skipBlanks(text, lineStart) - lineStart;
  return [until(`(?<=^|\\n)(?=[ \\t]{0,${depth}}[^ \\t\\r\\n])`, Infinity), lineEnd + 1];
}

/** Protects a block's text from `start` on. Returns where it ends, or what is left of it when the text does. */
function readBlock(found: Found, start: number, block: OpenBlock, partial?: PartialText): number | OpenBlock {
  const { text } = found;
  const { tokens } = block;
  let { linesLeft } = block;
  let spansLines = start === 0 || text[start - 1] === '\n';
  for (let token = matchAt(tokens, text, start); token; token = tokens.exec(text)) {
    const isClosed = token[1] !== undefined;
    if (!isClosed && token[0] !== '\n') continue;
    spansLines ||= !isClosed;
    if (!isClosed && --linesLeft > 0) continue;
    // Endings convert for a whole file or not at all, which one window cannot decide.
    const protection = isClosed && !partial ? MAYBE_VALUE : MAYBE_STRING;
    if (spansLines) found.add(start, token.index + Math.min(token[0].length, 1), protection);
    return token.index + token[0].length;
  }
  if (start < text.length) found.add(start, text.length, MAYBE_STRING);
  return { tokens, linesLeft };
}

/** Protects what may be strings. Returns the block that is open at the end of the text. */
function protectBlocks(found: Found, partial?: PartialText): OpenBlock | undefined {
  const { text } = found;
  let next = partial?.open ? readBlock(found, 0, partial.open, partial) : 0;
  for (let searchedLineEnd = -1; typeof next === 'number'; ) {
    if (next > searchedLineEnd) {
      next = skipQuietLines(text, next);
      searchedLineEnd = lineFeedAt(text, next);
    }
    const match = matchAt(OPENERS, text, next);
    if (!match) return undefined;
    const [block, start] = blockOf(text, match);
    next = block ? readBlock(found, start, block, partial) : start;
  }
  return next;
}

/** For languages whose indentation is known to mean nothing outside strings. */
export function scanCautiously(text: string, { partial }: Partial<ScanOptions> = {}): Found & Syntax {
  const found = new Found(text);
  guardContinuations(found, '\\');
  return Object.assign(found, { stillOpen: protectBlocks(found, partial) });
}

/** One space or tab opens the rest of a folded line. After a header it may be a tab; a star continues a comment. */
const BEFORE_FOLD =
  /[ \t](?=\r?\n [^\s*])(?<=\S[ \t]{1,80})|[ \t](?=\r?\n\t\S)(?<=(?:^|\n)[A-Z][\w-]{0,80}[:;].{1,998})/g;

export function scanUnknown(text: string, options: ScanOptions): Syntax {
  const found = scanCautiously(text, options);
  found.add(0, text.length, UNKNOWN_INDENTATION);
  // A window cannot see the line after its last, and where it is cut must not change the result.
  if (!options.partial) for (const { index } of text.matchAll(BEFORE_FOLD)) found.add(index, index + 1, MAYBE_FOLDED);
  return found;
}
