/** Turns an entry's description of its strings and comments into rules for the lexer. */

import { guardContinuations } from '../../toolkit/continuations.js';
import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import { HEREDOC, keepingEndings, STRING, VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, WITHIN_LINE } from '../../toolkit/quotes.js';
import * as rules from '../../toolkit/token-rules.js';
import type { Language, Scanner, Syntax } from '../../types.js';
import type { DescribedHeredoc, Description, Literals, OwnToken, SharedToken } from '../description.js';
import { DOC_LINES, DOC_OR_NESTED_COMMENT } from '../markdown/doc-comments.js';

const SHARED: Readonly<Record<SharedToken, TokenRule>> = {
  shebang: rules.SHEBANG,
  character: rules.CHARACTER,
  primes: rules.PRIMES,
  backtickName: rules.BACKTICK_NAME,
  backslash: rules.BACKSLASH,
  hashedString: rules.HASHED_STRING,
  hashedBytes: rules.HASHED_BYTES,
  docLines: DOC_LINES,
  docBlocks: DOC_OR_NESTED_COMMENT,
};

type Pair = readonly [open: string, close?: string];

const pairsIn = (list?: string): Pair[] =>
  list?.split(' ').map((word: string): Pair => word.split('…') as [string, string?]) ?? [];

/** So that `"""` is not read as `"`. */
const longestFirst = (a: TokenRule, b: TokenRule): number => String(b.opens).length - String(a.opens).length;

function ruleOf([opens, rest]: OwnToken): TokenRule {
  if (rest === 'escape') return rules.escapeInCode(opens);
  return typeof rest === 'string' ? rules.skipped(opens, rest) : rules.quoted(opens, rest);
}

function rulesOf({ lineComment, blockComment }: Language, description: Description): TokenRule[] {
  const { shared = [], tokens = [], commentsNest, hidesInComments: hides } = description;
  const comments = [...pairsIn(description.comments), ...pairsIn(lineComment), ...(blockComment ? [blockComment] : [])];
  const commentRule = ([open, close]: Pair): TokenRule =>
    close
      ? rules.quoted(open, { close, kind: 'comment', nests: commentsNest ? open : undefined, hides })
      : rules.lineComment(open);
  return [
    ...shared.map((name): TokenRule => SHARED[name]),
    ...tokens.map(ruleOf),
    ...comments.map(commentRule).sort(longestFirst),
  ];
}

export function describedScanner(language: Language, description: Description): Scanner {
  const strings = description.isVerbatim ? VERBATIM_STRING : STRING;
  const literals = scannerOf({ strings, rules: rulesOf(language, description) });
  return description.offside ? offside({ ...description.offside, literals }) : literals;
}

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

const stringRules = (list: string | undefined, quote?: Partial<Quote>): TokenRule[] =>
  pairsIn(list).map(
    ([open, close = open]): TokenRule =>
      rules.quoted(open, { close, greedy: close === '"""' || close === "'''", ...quote }),
  );

/** Assumes the worst of the rest: that strings keep their line endings, and that a backslash continues any line. */
export function literalScanner(language: Language, literals: Literals): Scanner {
  const { heredoc, hole } = literals;
  const strings = [
    ...stringRules(literals.escaped, ESCAPED),
    ...stringRules(literals.interpolated, { ...ESCAPED, hole, opaque: true }),
    ...stringRules(literals.raw),
    ...stringRules(literals.oneLine, WITHIN_LINE),
  ].sort(longestFirst);
  const first = [rules.lineComment(/^#!/), ...(heredoc ? [heredocRule(heredoc)] : [])];
  const scan = scannerOf({
    strings: VERBATIM_STRING,
    rules: [...first, ...rulesOf(language, literals), ...strings, rules.CHARACTER],
  });
  return (text, options): Syntax => {
    const found = scan(text, options);
    guardContinuations(found, '\\');
    return found;
  };
}
