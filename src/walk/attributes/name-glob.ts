// One segment of a pattern in gitignore syntax. The matcher is no regex, so no pattern can make it backtrack for long.

import type { Ignore } from 'ignore';
import { type Literals, literalsOf, mayMatch } from '../../core/base/glob-literals.js';
import * as libraries from '../../libraries.js';
import { asBytes, TOKEN } from '../glob-syntax.js';

/** `ignore` knows the ranges, classes and escapes of bracket expressions. It is shown single bytes, so its cache stays small. */
const brackets = new Map<string, Ignore>();

function isInBracket(bracket: string, byte: string): boolean {
  if (/^\[\w+\]$/.test(bracket)) return byte !== '[' && byte !== ']' && bracket.includes(byte);
  const matcher = brackets.get(bracket) ?? libraries.ignore()({ ignorecase: false }).add(`x${bracket}x`);
  brackets.set(bracket, matcher);
  return matcher.ignores(`x${byte}x`);
}

function accepts(token: string, byte: string): boolean {
  if (token[0] === '[') return isInBracket(token, byte);
  return token[0] === '\\' ? token[1] === byte : token === byte || token === '?';
}

export const isLiteral = (glob: string): boolean => !/[*?[\\]/.test(glob);

export class NameGlob {
  private readonly literals: Literals;
  /** Left out where the only wildcard is `*`, since the literals then decide. */
  private readonly tokens: readonly string[] | undefined;
  private readonly lastStar: number;

  constructor(glob: string) {
    this.literals = literalsOf(glob);
    this.tokens = /[?[\\]/.test(glob) ? (asBytes(glob).match(TOKEN) ?? []) : undefined;
    this.lastStar = this.tokens?.lastIndexOf('*') ?? -1;
  }

  mayEndWith(character: string): boolean {
    const { suffix } = this.literals;
    if (suffix !== '') return suffix.endsWith(character);
    const last = this.tokens?.at(-1) ?? '*';
    return last === '*' || asBytes(character) !== character || accepts(last, character);
  }

  matches(name: string): boolean {
    const { tokens } = this;
    if (!mayMatch(this.literals, name)) return false;
    if (tokens === undefined) return true;
    const bytes = asBytes(name);
    // After a mismatch only the latest star need take one more byte.
    let afterStar = -1;
    let starEnd = 0;
    let next = 0;
    for (let at = 0; at < bytes.length; ) {
      if (tokens[next] === '*') {
        // What follows the last star has a fixed length, and so only one place.
        if (next === this.lastStar) at = Math.max(at, bytes.length - (tokens.length - next - 1));
        afterStar = ++next;
        starEnd = at;
      } else if (next < tokens.length && accepts(tokens[next], bytes[at])) {
        next++;
        at++;
      } else if (afterStar < 0) return false;
      else {
        next = afterStar;
        at = ++starEnd;
      }
    }
    while (tokens[next] === '*') next++;
    return next === tokens.length;
  }
}
