import { guardContinuation } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { type Heredoc, readHeredoc } from '../../toolkit/heredoc.js';
import { characterEnd, isBlankLine, type Line, lineAt, linesOf, skipBlanksBack } from '../../toolkit/lines.js';
import { HEREDOC, keepingEndings, STRING } from '../../toolkit/protections.js';
import type { KindOptions, Protection, Syntax } from '../../types.js';
import { heredocAt } from '../shells/shell-heredoc.js';

const CONTINUED_VALUE: Protection = { reason: STRING.reason, indent: 'spared' };
const DIRECTIVE_MOVES_UP: Protection = { reason: 'a comment would become a parser directive', blank: 'unsafe' };
const DIRECTIVE = /^[ \t]*#[ \t]*(?:syntax|escape|check)[ \t]*=/i;
const TAKES_HEREDOCS = /^\s*(?:ONBUILD\s+)?(?:RUN|COPY|ADD)\b/i;
/** In `ENV name value` the whole rest is the value, quoted or not. */
const BARE_VALUE = /^\s*(?:ONBUILD\s+)?(?:(?:ENV|LABEL)\s+[^\s=]+(?:\s|$)|(?:WORKDIR|MAINTAINER)\s+\S)/i;

interface Instruction {
  /** Its first words, with the continued lines joined. */
  head: string;
  quote: string;
  readonly heredocs: Heredoc[];
  readonly start: number;
}

const HEAD_LENGTH = 1000;
/** Their bare words are values, and not those of a command. */
const TAKES_VALUES = /^\s*(?:ONBUILD\s+)?(?:ENV|LABEL|ARG|WORKDIR|MAINTAINER)\s/i;
/** What the shell makes of these is beyond following the quotes: a command in a string, or a comment after code. */
const NEEDS_SHELL = /\$[({][^)}"]{0,400}"|`(?![ \t]*\r?\n)|\S[ \t]+#/;

/** Follows a line's quotes, starting inside the one left open, and collects its heredocs. Returns the quote left open. */
function readArguments(
  { kinds }: Found,
  { text: line, start }: Line,
  { quote: openQuote, heredocs }: Instruction,
  marker: string,
): string {
  let quote = openQuote;
  /** The parentheses open in arithmetic, where `<<` shifts. */
  let depth = 0;
  for (let at = 0; at < line.length; at++) {
    const char = line[at];
    const isEscape = char === marker && quote !== "'";
    if (quote !== '' || char === '"' || char === "'") kinds?.mark(start + at, start + at + 1, 'string');
    if (isEscape && at + 1 < line.length) kinds?.mark(start + at + 1, start + characterEnd(line, at + 1), 'string');
    if (isEscape) at++;
    else if (char === quote) quote = '';
    else if (char === '"' || char === "'") quote ||= char;
    else if (quote !== '') continue;
    else if (char === '(' && (depth > 0 || (line[at - 1] === '$' && line[at + 1] === '('))) depth++;
    else if (char === ')' && depth > 0) depth--;
    else if (depth === 0 && line.startsWith('<<', at) && line[at - 1] !== '<' && line[at + 2] !== '<') {
      const opener = heredocAt(line, at + 2);
      if (opener) heredocs.push({ closes: opener.heredoc.closes, protection: keepingEndings(HEREDOC) });
      at = (opener?.end ?? at + 2) - 1;
    }
  }
  return quote;
}

/** Settles what the words outside quotes are, in the instruction that ends at `end`. */
function markBareWords({ text, kinds }: Found, { start, quote }: Instruction, end: number): void {
  if (kinds === undefined) return;
  const whole = text.slice(start, end);
  const keyword = TAKES_VALUES.exec(whole)?.[0];
  if (keyword) kinds.replace(start + keyword.length, end, 'code', 'string');
  else if (quote !== '' || NEEDS_SHELL.test(whole)) kinds.replace(start, end, 'code', 'unknown');
}

/** Directives count only above the first line that is none, even a blank one. Returns the escape character. */
function readDirectives(found: Found): string {
  let marker = '\\';
  let firstBlank = -1;
  let lastDirective = -1;
  for (const line of linesOf(found.text)) {
    if (isBlankLine(line)) {
      if (firstBlank < 0) firstBlank = line.start;
    } else if (DIRECTIVE.test(line.text)) {
      lastDirective = line.start;
      if (firstBlank < 0 && /escape[ \t]*=[ \t]*`/i.test(line.text)) marker = '`';
    } else break;
  }
  if (firstBlank >= 0) found.add(firstBlank, lastDirective, DIRECTIVE_MOVES_UP);
  return marker;
}

export function scanDockerfile(text: string, options: KindOptions): Syntax {
  const found = new Found(text, options);
  const marker = readDirectives(found);
  let instruction: Instruction | undefined;
  for (let start = 0; start < text.length; ) {
    const line = lineAt(text, start);
    start = line.next;
    const isComment = /^\s*#/.test(line.text);
    if (isComment) found.kinds?.mark(line.start + line.text.indexOf('#'), line.end, 'comment');
    if (isComment || isBlankLine(line)) continue;
    instruction ??= { head: '', quote: '', heredocs: [], start: line.start };
    if (instruction.quote || BARE_VALUE.test(instruction.head)) found.add(line.start, line.start + 1, CONTINUED_VALUE);
    instruction.quote = readArguments(found, line, instruction, marker);
    const last = skipBlanksBack(text, line.end) - 1;
    const words = text.slice(line.start, last).replace(/^\s+/, ' ');
    if (instruction.head.length < HEAD_LENGTH) instruction.head += words.slice(0, HEAD_LENGTH);
    if (text[last] === marker) {
      guardContinuation(found, last);
      continue;
    }
    markBareWords(found, instruction, line.end);
    for (const heredoc of TAKES_HEREDOCS.test(instruction.head) ? instruction.heredocs : []) {
      start = readHeredoc(found, start, heredoc)?.line.next ?? text.length;
    }
    instruction = undefined;
  }
  if (instruction) markBareWords(found, instruction, text.length);
  return found;
}
