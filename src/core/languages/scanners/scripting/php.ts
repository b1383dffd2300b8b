import { DATA_SECTION } from '../../toolkit/delimiters.js';
import { holesOf } from '../../toolkit/heredoc.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { afterEnding, isWordCode, matchAt, skipBlanks } from '../../toolkit/lines.js';
import { WITHIN_CLOSER } from '../../toolkit/margins.js';
import { content, HEREDOC, keepingEndings, VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { quoted, STAR_COMMENT, skipped } from '../../toolkit/token-rules.js';
import type { KindOptions, Protection, Syntax } from '../../types.js';
import { withDocBlocks } from '../markdown/doc-comments.js';
import { strayOutputIn } from './php-output.js';

const OUTPUT: Protection = { ...keepingEndings(content('inside text that PHP prints', 'template')), isOwnText: true };
const OPEN_TAG = /<\?(?!xml)/g;
const COMMENT_END = /\n|\?>/g;
const HOLES = holesOf(/\{(?=\$)|\$\{/, /\\./);

/** Reads the text outside the PHP tags. */
function readOutput(lexer: Lexer): void {
  const { text, found } = lexer;
  const start = lexer.at;
  const tag = matchAt(OPEN_TAG, text, start);
  lexer.at = tag ? tag.index + 2 : text.length;
  found.add(start, tag ? tag.index : text.length, OUTPUT);
  // It is printed as a string is, and may be part of an attribute, a script or anything else.
  found.kinds?.mark(start, tag ? tag.index : text.length, 'string');
  // PHP drops the one line ending that follows `?>`.
  const printsNothing = start === text.length || (start > 0 && afterEnding(text, start) === text.length);
  if (!tag && !printsNothing) found.pinFinalNewline(OUTPUT);
}

function readHeredoc(lexer: Lexer, opener: string): void {
  const word = opener.replace(/[<"' \t]/g, '');
  const closes = (line: string): number => {
    const start = skipBlanks(line, 0);
    const end = start + word.length;
    return line.startsWith(word, start) && !isWordCode(line.charCodeAt(end)) ? end : -1;
  };
  const holes = opener.endsWith("'") ? undefined : HOLES;
  lexer.heredoc({ closes, holes, margin: WITHIN_CLOSER, protection: keepingEndings(HEREDOC) });
}

const scanCode = scannerOf({
  strings: VERBATIM_STRING,
  begin: readOutput,
  rules: [
    { opens: '?>', read: readOutput },
    skipped('#[', 'code'),
    {
      opens: '// #',
      read(lexer: Lexer, _opener: string, start: number): void {
        lexer.at = matchAt(COMMENT_END, lexer.text, lexer.at)?.index ?? lexer.text.length;
        lexer.mark(start, 'comment');
      },
    },
    withDocBlocks(STAR_COMMENT),
    quoted('" `', { ...ESCAPED, hole: '{$', opaque: true }),
    quoted("'", ESCAPED),
    { opens: /<<<[ \t]{0,20}["']?[\w\x80-\xff]+["']?/, read: readHeredoc },
    {
      opens: /\b__(?:halt_compiler|HALT_COMPILER)\b/,
      read: (lexer: Lexer): void => lexer.rest(lexer.at, DATA_SECTION),
    },
  ],
});

export function scanPhp(text: string, options?: KindOptions): Syntax {
  const found = scanCode(text, options);
  if (found.faults === undefined) return found;
  const outputs = found.spans.filter(({ protection }): boolean => protection === OUTPUT);
  found.faults.push(...strayOutputIn(text, outputs[0]?.start === 0 ? outputs : [{ start: 0, end: 0 }, ...outputs]));
  return found;
}
