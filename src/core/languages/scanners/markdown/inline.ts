import { closerFinder } from '../../toolkit/delimiters.js';
import type { Found } from '../../toolkit/found.js';
import { isEscaped, type Line, matchAt, skipBlanksBack } from '../../toolkit/lines.js';
import { AFTER_ESCAPE, content } from '../../toolkit/protections.js';
import type { Kind, Protection } from '../../types.js';

const HARD_BREAK: Protection = { reason: 'a Markdown hard break', trailing: 'spared' };
const CODE_SPAN = content('inside a Markdown code span', 'code-block');
const VERBATIM = content('inside a link title, an image description or an HTML tag');

const TOKEN = /\\[\s\S]|`+|<(?=[A-Za-z!?/])|\]\(|\]:|!\[/g;
const TITLE = /\s{0,80}(?:<[^<>\n]{0,2000}>|([^\t-\r <][^\t-\r ]{0,2000}))[\s>]{0,80}\s(?=["'(])/y;
/** A definition's label opens its line, after the markers of any containers. `[^1]:` opens a footnote. */
const ENDS_LABEL = /(?<=(?:^|\n)[-+*>.)\d \t]{0,200}\[(?!\^)(?:[^[\]]|\\[[\]]){1,999}\]:)/y;
const DESTINATION = /[ \t]{0,80}[^\t-\r )]{1,2000}/y;
const TAG_WITH_VALUES = /<[A-Za-z](?:[^<>"']|"[^"]{0,2000}"|'[^']{0,2000}'){1,2000}>/y;
const MAY_END_VERBATIM = /[>"')\]]/;
const KEEPS_WHITESPACE = /<(pre|textarea|script|style|code)\b/iy;

/** A line that has another of its paragraph below it. */
export function protectLineEnd(found: Found, line: Line): void {
  const textEnd = skipBlanksBack(found.text, line.end);
  if (line.text.endsWith('  ')) found.add(textEnd, line.end, HARD_BREAK);
  else if (isEscaped(found.text, textEnd)) found.add(textEnd, line.end, AFTER_ESCAPE);
}

/** For each run of backticks, the end of the next run of its length. */
function backtickPartners(text: string): (start: number, length: number) => number {
  const runs = new Map<number, number[]>();
  for (const run of Array.from(text.matchAll(/`+/g)).reverse()) {
    const starts = runs.get(run[0].length) ?? [];
    runs.set(run[0].length, starts);
    starts.push(run.index);
  }
  return (start: number, length: number): number => {
    const starts = runs.get(length) ?? [];
    while (starts[starts.length - 1] <= start) starts.pop();
    return starts.length > 0 ? starts[starts.length - 1] + length : -1;
  };
}

/** Whether a link's own parenthesis closes within this destination. */
function closesLink(destination: string): boolean {
  let depth = 0;
  for (const [token] of destination.matchAll(/\\.|[()]/g)) {
    if (token === '(') depth++;
    else if (token === ')' && depth-- === 0) return true;
  }
  return false;
}

/** Where the title opens of the link or definition whose `](` or `]:` ends at `at`, or -1. */
function titleAt(text: string, token: string, at: number): number {
  const match = matchAt(TITLE, text, at);
  if (!match) return -1;
  const isProse = token === '](' ? closesLink(match[1] ?? '') : !matchAt(ENDS_LABEL, text, at);
  return isProse ? -1 : at + match[0].length;
}

/** Protects the constructs of a paragraph that keep their whitespace when they span lines. */
export function protectInlines(found: Found, start: number, end: number): void {
  const text = found.text.slice(start, end);
  const partnerOf = backtickPartners(text);
  const after = closerFinder(text, (closer: string): boolean => closer !== '>');
  let verbatimEnd = 0;
  const protect = (from: number, to: number, kind: Kind = 'unknown'): void => {
    if (to <= verbatimEnd) return;
    found.kinds?.mark(start + Math.max(from, verbatimEnd), start + to, kind);
    found.add(start + Math.max(from, verbatimEnd), start + to, VERBATIM);
    verbatimEnd = to;
  };
  for (let match = matchAt(TOKEN, text, 0); match; ) {
    const [token] = match;
    let at = match.index + token.length;
    if (token[0] === '`') {
      const close = partnerOf(match.index, token.length);
      if (close >= 0) found.addIfMultiline(start + at, start + close, CODE_SPAN);
      if (close >= 0) found.kinds?.mark(start + match.index, start + close, 'string');
      // A backtick inside a tag or a title opens nothing, so if its partner is outside, the rest pairs the other way.
      if (close >= 0 && match.index < verbatimEnd && MAY_END_VERBATIM.test(text.slice(at, close)))
        protect(at, text.length);
      at = Math.max(at, close);
    } else if (token === '<') {
      const element = matchAt(KEEPS_WHITESPACE, text, match.index)?.[1];
      const isComment = text.startsWith('!--', at);
      protect(at, after(element ? `</${element}` : isComment ? '-->' : '>', at), isComment ? 'comment' : 'unknown');
      // A `>` in an attribute's value ends nothing.
      if (matchAt(TAG_WITH_VALUES, text, match.index)) protect(at, TAG_WITH_VALUES.lastIndex);
    } else if (token === '![') {
      const close = after(']', at);
      const inner = after('[', at);
      if (inner > 0 && inner < close) protect(at, text.length);
      else protect(at, close, 'text');
    } else if (token[0] === ']') {
      const quoteAt = titleAt(text, token, at);
      if (quoteAt >= 0) protect(quoteAt + 1, after(text[quoteAt] === '(' ? ')' : text[quoteAt], quoteAt + 1), 'string');
    }
    const destination = found.kinds && token[0] === ']' && matchAt(DESTINATION, text, at)?.[0];
    if (destination) found.kinds?.replace(start + at, start + at + destination.length, 'text', 'string');
    match = matchAt(TOKEN, text, at);
  }
}
