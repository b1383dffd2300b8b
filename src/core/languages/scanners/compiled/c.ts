import { guardContinuation } from '../../toolkit/continuations.js';
import { Found, NOTHING } from '../../toolkit/found.js';
import type { KindMap } from '../../toolkit/kind-map.js';
import { type Lexer, type Quote, scannerOf } from '../../toolkit/lexer.js';
import { BACKSLASH, endingStart, lineFeedAt, matchAt, skipBlanksBack } from '../../toolkit/lines.js';
import { STRING } from '../../toolkit/protections.js';
import { paired, quoted, STAR_COMMENT, skipped } from '../../toolkit/token-rules.js';
import type { KindOptions, Syntax } from '../../types.js';

const RAW_OPENER = /(?<=(?:^|\W)(?:u8|[uUL])?)R"[^\s()\\]{0,16}\(/;
const RAW_OPENER_HERE = new RegExp(RAW_OPENER.source, 'y');

function skipContinuedComment(lexer: Lexer, _opener: string, start: number): void {
  const { text } = lexer;
  lexer.skipLine();
  while (lexer.at < text.length && text.charCodeAt(endingStart(text, lexer.at) - 1) === BACKSLASH) {
    lexer.at = lineFeedAt(text, lexer.at + 1);
  }
  lexer.mark(start, 'comment');
}

const scanLiterals = scannerOf({
  rules: [
    { opens: /\/\//, read: skipContinuedComment },
    STAR_COMMENT,
    quoted(RAW_OPENER, (opener: string): Quote => ({ close: `)${opener.slice(2, -1)}"` })),
    // A digit separator, as in 1'000.
    skipped(/'(?<=\b\d[\w.']{0,40}')(?=\w)/, 'code'),
    // A lone quote is legal after #error and in a skipped #if, and ends with its line.
    paired(/["']/, { escape: '\\', newline: 'closes' }),
  ],
});

/** A header's name and a directive's message are values, though they have no quotes. */
const UNQUOTED_VALUE =
  /^[ \t]*#[ \t]*(?:(?:include|include_next|import|embed)[ \t]*(<[^>\r\n]*>)|(?:error|warning)[ \t]+(.*))/gm;

function markUnquotedValues(text: string, kinds: KindMap): void {
  for (const { 0: directive, 1: header, 2: message, index } of text.matchAll(UNQUOTED_VALUE)) {
    const end = index + directive.length;
    if (kinds.at(index) === 'code') kinds.replace(end - (header ?? message).length, end, 'code', 'string');
  }
}

function hasRawString(text: string): boolean {
  for (let at = text.indexOf('R"'); at >= 0; at = text.indexOf('R"', at + 2)) {
    if (matchAt(RAW_OPENER_HERE, text, at)) return true;
  }
  return false;
}

/** Whether a quote is open at `end`, judging by that line alone. A comment's end leaves the answer in doubt. */
function mayEndInString(text: string, end: number): boolean {
  let quote = '';
  for (let at = text.lastIndexOf('\n', end) + 1; at < end; at++) {
    const char = text[at];
    if (char === '\\') at++;
    else if (char === quote) quote = '';
    else if (char === '"' || char === "'") quote ||= char;
    else if (quote !== '' && (char === '/' || (quote === "'" && text[at - 2] !== "'" && text[at + 1] !== "'")))
      return true;
  }
  return quote !== '';
}

/** Only a raw string or a continued one can span lines, so most files need tokens only for their kinds. */
export function scanC(text: string, options: KindOptions): Syntax {
  let needsTokens = hasRawString(text);
  let at = text.indexOf('\\');
  if (at < 0 && !needsTokens && !options.recordsKinds) return NOTHING;
  const found = new Found(text);
  for (; at >= 0; at = text.indexOf('\\', at + 1)) {
    if (text.charCodeAt(at + 1) > 32) continue;
    const next = guardContinuation(found, at);
    if (next < 0 || !mayEndInString(text, at)) continue;
    needsTokens = true;
    // GCC splices lines over whitespace after the backslash, which the token pass takes for the string's end.
    const ending = endingStart(text, next - 1);
    if (skipBlanksBack(text, ending) < ending) found.add(next, lineFeedAt(text, next), STRING);
  }
  if (!needsTokens && !options.recordsKinds) return found;
  const literals = scanLiterals(text, options);
  found.kinds = literals.kinds;
  if (found.kinds) markUnquotedValues(text, found.kinds);
  if (!needsTokens) return found;
  found.embed(literals, 0);
  found.addingFinalNewline ??= literals.addingFinalNewline;
  found.removingFinalNewline ??= literals.removingFinalNewline;
  return found;
}
