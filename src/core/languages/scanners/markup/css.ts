import { type Lexer, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { afterEnding, matchAt, skipBlanks } from '../../toolkit/lines.js';
import { offside } from '../../toolkit/offside.js';
import { BACKSLASH, quoted, SLASH_COMMENT, STAR_COMMENT, skipped } from '../../toolkit/token-rules.js';
import type { Protection } from '../../types.js';

const REST_OF_INTERPOLATION = /[^\n]{0,400}/y;
const ENDS_ESCAPE = 'the whitespace that ends a hex escape';
const ESCAPE_END: Protection = { reason: ENDS_ESCAPE, trailing: 'spared', blank: 'spared' };
const AFTER_ESCAPE_END: Protection = { reason: ENDS_ESCAPE, trailing: 'unsafe' };

/** The escape swallows one whitespace character. Were that the line ending, two names could become one. */
const HEX_ESCAPE: TokenRule = {
  opens: /\\[\da-fA-F]{1,6}(?=\s)/,
  read({ text, at, found }: Lexer): void {
    const end = skipBlanks(text, at);
    const next = afterEnding(text, end);
    if (next < 0) return;
    if (end > at) found.add(at, end, end === at + 1 ? ESCAPE_END : AFTER_ESCAPE_END);
    else if (afterEnding(text, next) >= 0) found.add(next, next + 1, ESCAPE_END);
  },
};

/** A quote inside the `#{…}` of a string does not end it, as it is taken to here. */
function doubtInterpolation({ text, at, found }: Lexer, start: number): void {
  const opener = text.slice(start, at).lastIndexOf('#{');
  if (opener < 0 || text.slice(start + opener, at).includes('}')) return;
  found.kinds?.mark(at, at + (matchAt(REST_OF_INTERPOLATION, text, at)?.[0].length ?? 0), 'unknown');
}

const CSS_RULES = [
  STAR_COMMENT,
  skipped(/url\((?![ \t]*["'])[^()\n]*\)/, 'string'),
  quoted(`" '`, { escape: '\\', newline: 'closes', doubts: doubtInterpolation }),
  HEX_ESCAPE,
  BACKSLASH,
];

export const scanCss = scannerOf({ rules: CSS_RULES });
export const scanScss = scannerOf({ rules: [SLASH_COMMENT, ...CSS_RULES] });

export const scanSass = offside({ literals: scanScss });
