import { Note, Trait } from '../../../simd/lexer-codes.js';
import { guardContinuation } from '../../toolkit/continuations.js';
import type { Found } from '../../toolkit/found.js';
import type { KindMap } from '../../toolkit/kind-map.js';
import { matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { LOST, STRING } from '../../toolkit/protections.js';
import type { Syntax } from '../../types.js';
import { type Answers, Lexed, matched, takingBytes, tokenScanner } from '../generic/lexed.js';

const RAW_OPENER = /(?<=(?:^|\W)(?:u8|[uUL])?)R"([^\s()\\]{0,16})\(/y;

function readRawString(found: Found, start: number): number {
  const opener = matchAt(RAW_OPENER, found.text, start);
  if (!opener) return -1;
  const from = start + opener[0].length;
  const closer = found.text.indexOf(`)${opener[1]}"`, from);
  if (closer < 0) {
    found.addRest(from, LOST);
    return found.text.length;
  }
  const end = closer + opener[1].length + 2;
  found.addIfMultiline(from, closer + 1, STRING);
  found.kinds?.mark(start, end, 'string');
  return end;
}

const TO_LINE_END = Trait.OneLine | Trait.Escapes;

const scanLiterals = tokenScanner([
  { open: '//', traits: Trait.Comment | TO_LINE_END },
  { open: '/*', close: '*/', traits: Trait.Comment },
  { open: 'R"', traits: Trait.Asked, read: readRawString },
  // A digit separator, as in 1'000.
  { open: "'", traits: Trait.Asked, read: matched(/'(?<=\b\d[\w.']{0,40}')(?=\w)/, 'code') },
  // A lone quote is legal after #error and in a skipped #if, and ends with its line.
  { open: "'", close: "'", traits: TO_LINE_END },
  { open: '"', close: '"', traits: TO_LINE_END },
]);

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
  const literals = scanLiterals(text, options);
  const { kinds } = literals;
  if (kinds) markUnquotedValues(literals.text, kinds);
  return { ...(maySpanLines ? mergeSyntax(lines.syntax, literals) : lines.syntax), kinds };
});
