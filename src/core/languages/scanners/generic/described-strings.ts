/** Scanners for the languages whose entry describes their strings as data. */

import { guardContinuations } from '../../toolkit/continuations.js';
import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { HEREDOC, keepingEndings, VERBATIM_STRING } from '../../toolkit/protections.js';
import {
  blockComment,
  CHARACTER,
  ESCAPED,
  lineComment,
  nestedComment,
  quoted,
  skipped,
} from '../../toolkit/token-rules.js';
import type { DescribedHeredoc, Language, Literals, Scanner, ScanOptions, Syntax } from '../../types.js';

type Pair = readonly [open: string, close?: string];

const pairsIn = (list?: string): Pair[] =>
  list?.split(' ').map((word: string): Pair => word.split('…') as [string, string?]) ?? [];

/** An opener that begins with a letter is not the end of a name. */
const patternOf = (opener: string): RegExp =>
  new RegExp((/^\w/.test(opener) ? '\\b' : '') + opener.replace(/\W/g, '\\$&'));

const heredocRule = ({ opens, ends }: DescribedHeredoc): TokenRule => ({
  opens,
  read(lexer: Lexer, opener: string): void {
    const closes = (line: string): number => {
      const both = ends.exec(`${opener}\n${line}`)?.[0];
      return both ? both.length - opener.length - 1 : -1;
    };
    lexer.heredoc({ closes, protection: keepingEndings(HEREDOC) });
  },
});

export function literalScanner(language: Language, literals: Literals): Scanner {
  const { heredoc, skips, hole, longEscape, commentsNest, hidesInComments } = literals;
  const tokens: [opener: string, rule: TokenRule][] = [];
  const comments = pairsIn(literals.comments);
  if (language.lineComment) comments.push([language.lineComment]);
  if (language.blockComment) comments.push(language.blockComment);
  for (const [open, close] of comments) {
    const opens = patternOf(open);
    if (close === undefined) tokens.push([open, lineComment(opens)]);
    else
      tokens.push([
        open,
        commentsNest ? nestedComment(opens, patternOf(close), hidesInComments) : blockComment(opens, close),
      ]);
  }
  const addStrings = (list: string | undefined, quote: Omit<Quote, 'close'>): void => {
    for (const [open, close = open] of pairsIn(list)) {
      const greedy = close === '"""' || close === "'''";
      tokens.push([open, quoted(patternOf(open), { close, greedy, ...quote })]);
    }
  };
  addStrings(literals.escaped, { ...ESCAPED, longEscape });
  addStrings(literals.interpolated, { ...ESCAPED, hole, opaque: true });
  addStrings(literals.raw, {});
  addStrings(literals.oneLine, { ...ESCAPED, newline: 'closes' });
  // The longest opener wins, so that `"""` is not read as `"`.
  const rules = tokens.sort(([a], [b]): number => b.length - a.length).map(([, rule]): TokenRule => rule);
  if (heredoc) rules.unshift(heredocRule(heredoc));
  if (skips) rules.unshift(skipped(skips, 'unknown'));
  const scan = scannerOf({ strings: VERBATIM_STRING, rules: [lineComment(/^#!/), ...rules, CHARACTER] });
  return (text: string, options: ScanOptions): Syntax => {
    const found = scan(text, options);
    guardContinuations(found, '\\');
    return found;
  };
}
