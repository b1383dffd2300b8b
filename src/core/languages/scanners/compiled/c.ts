import { Note } from '../../../simd/lexer-codes.js';
import { guardContinuation } from '../../toolkit/continuations.js';
import type { KindMap } from '../../toolkit/kind-map.js';
import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { LINE_COMMENT, WITHIN_LINE } from '../../toolkit/quotes.js';
import { quoted, STAR_COMMENT, skipped } from '../../toolkit/token-rules.js';
import type { Syntax } from '../../types.js';
import { type Answers, Lexed, takingBytes } from '../generic/lexed.js';

const RAW_OPENER = /R"(?<=(?:^|\W)(?:u8|[uUL])?R")[^\s()\\]{0,16}\(/y;

const LINE_SPLICE = ['\\', /\\\r*\n/y] as const;

const scanLiterals = scannerOf({
  rules: [
    quoted('//', { ...LINE_COMMENT, hides: LINE_SPLICE }),
    STAR_COMMENT,
    quoted(RAW_OPENER, (opener: string): Quote => ({ close: `)${opener.slice(2, -1)}"` })),
    // A digit separator, as in 1'000.
    skipped(/'(?<=\b\d[\w.']{0,40}')(?=\w)/, 'code'),
    // A lone quote is legal after #error and in a skipped #if, and ends with its line.
    quoted(`' "`, WITHIN_LINE),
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

const ANSWERS: Answers = {
  [Note.Continuation]: guardContinuation,
  [Note.MaybeRawString]: ({ text }, start): boolean => matchAt(RAW_OPENER, text, start) !== null,
};

/** Only a raw string or a continued one can span lines, so most files need tokens only for their kinds. */
export const scanC = takingBytes((text, options): Syntax => {
  const lines = new Lexed(text, {}, ANSWERS);
  const maySpanLines = lines.open().followBackslashes();
  if (!maySpanLines && !options.recordsKinds) return lines.syntax;
  const literals = scanLiterals(text.toString('latin1'), options);
  const { kinds } = literals;
  if (kinds) markUnquotedValues(literals.text, kinds);
  return { ...(maySpanLines ? mergeSyntax(lines.syntax, literals) : lines.syntax), kinds };
});
