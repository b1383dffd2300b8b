/** Turns an entry's description of its strings and comments into tokens for the kernel's lexer. */

import { Note, Trait } from '../../../simd/lexer-codes.js';
import { guardContinuations } from '../../toolkit/continuations.js';
import type { Found } from '../../toolkit/found.js';
import { readHeredoc } from '../../toolkit/heredoc.js';
import { afterEnding, matchAt } from '../../toolkit/lines.js';
import { HEREDOC, keepingEndings, LOST, VERBATIM_STRING } from '../../toolkit/protections.js';
import { CHARACTER } from '../../toolkit/token-rules.js';
import type { DescribedHeredoc, Kind, Language, Literals, Opening, Scanner, Syntax } from '../../types.js';
import { type Answers, matched, type Row, tokenScanner } from './lexed.js';

type Pair = readonly [open: string, close?: string];

const pairsIn = (list?: string): Pair[] =>
  list?.split(' ').map((word: string): Pair => word.split('…') as [string, string?]) ?? [];

const askedRows = ([firsts, pattern]: Opening, kind: Kind, traits: number = Trait.Asked): Row[] =>
  [...firsts].map((open): Row => ({ open, traits, read: matched(pattern, kind) }));

function bodyReader({ opens: [, pattern], ends }: DescribedHeredoc): Answers[number] {
  const opens = new RegExp(pattern, 'y');
  return (found: Found, start: number, body: number): number => {
    const opener = matchAt(opens, found.text, start)?.[0] ?? '';
    const closes = (line: string): number => {
      const both = ends.exec(`${opener}\n${line}`)?.[0];
      return both ? both.length - opener.length - 1 : -1;
    };
    const end = readHeredoc(found, body, { closes, protection: keepingEndings(HEREDOC) })?.end ?? found.text.length;
    return Math.max(end, afterEnding(found.text, end));
  };
}

function delimitedRows({ lineComment, blockComment }: Language, literals: Literals): Row[] {
  const { hole, longEscape, commentsNest, hidesInComments } = literals;
  const comments = pairsIn(literals.comments);
  if (lineComment) comments.push([lineComment]);
  if (blockComment) comments.push(blockComment);
  const commentRow = ([open, close]: Pair): Row => {
    const traits = Trait.Comment | (close === undefined ? Trait.OneLine : commentsNest ? Trait.Nests : 0);
    return { open, close, traits, read: hidesInComments && matched(hidesInComments) };
  };
  const stringRows = (list: string | undefined, traits: number, more?: Partial<Row>): Row[] =>
    pairsIn(list).map(([open, close = open]): Row => {
      const isGreedy = close === '"""' || close === "'''";
      return { open, close, traits: traits | (isGreedy ? Trait.Greedy : 0), ...more };
    });
  // The longest opener wins, so that `"""` is not read as `"`.
  return [
    ...comments.map(commentRow),
    ...stringRows(literals.escaped, Trait.Escapes, { read: longEscape && matched(longEscape) }),
    ...stringRows(literals.interpolated, Trait.Escapes, { hole }),
    ...stringRows(literals.raw, 0),
    ...stringRows(literals.oneLine, Trait.Escapes | Trait.OneLine),
  ].sort((first, second): number => second.open.length - first.open.length);
}

export function literalScanner(language: Language, literals: Literals): Scanner {
  const { heredoc, skips } = literals;
  const rows = [
    ...askedRows(['#', /^#![^\n]*/], 'comment'),
    ...(skips ? askedRows(skips, 'unknown') : []),
    ...(heredoc ? askedRows(heredoc.opens, 'string', Trait.Asked | Trait.Heredoc) : []),
    ...delimitedRows(language, literals),
    ...askedRows(["'", CHARACTER.opens], 'string'),
  ];
  const scan = tokenScanner(rows, {
    [Note.Multiline]: (found, start, end): void => found.add(start, end, VERBATIM_STRING),
    [Note.Lost]: (found, start): void => found.addRest(start, keepingEndings(LOST)),
    ...(heredoc && { [Note.HeredocBody]: bodyReader(heredoc) }),
  });
  return (text, options): Syntax => {
    const found = scan(text, options);
    guardContinuations(found, '\\');
    return found;
  };
}
