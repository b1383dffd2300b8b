/** JavaScript and TypeScript. Their grammar is in the kernel's lexer. */

import { Room } from '../../../simd/lexer.js';
import { Note } from '../../../simd/lexer-codes.js';
import type { Found } from '../../toolkit/found.js';
import { LOST } from '../../toolkit/protections.js';
import type { ByteScanner, Syntax } from '../../types.js';
import { type Answers, Lexed, takingBytes } from '../generic/lexed.js';
import { protectDocBlock } from '../markdown/doc-comments.js';

/** They are followed by `(` or hold a comma, a constraint or a default; anything else that fails is broken JSX. */
const TYPE_PARAMETERS = /^<\s*(?:const\s+)?[\w$]+\s*(?:[,=:]|extends\s|>\s*\()/;

const ANSWERS: Answers = {
  [Note.DocComment]: protectDocBlock,
  [Note.Operator]: (found, start): void => found.kinds?.doubtOperator(start),
  [Note.FailedElement]({ text, spans, kinds }, start, end): boolean {
    if (!TYPE_PARAMETERS.test(text.slice(start, start + 200))) return false;
    while (spans[spans.length - 1]?.start > start) spans.pop();
    kinds?.mark(start, end, 'code');
    return true;
  },
};

const scannerOf = (hasJsx: boolean): ByteScanner =>
  takingBytes((text, options): Syntax => {
    const lexed = new Lexed(text, options, ANSWERS);
    lexed.open().scanJavaScript(hasJsx);
    return lexed.syntax;
  });

export const scanJavaScript = scannerOf(true);
/** Without JSX, `<T>value` is a cast. */
export const scanTypeScript = scannerOf(false);

/** `end` is past the closing brace, or -1 if the text is no expression. `effort` is how many bytes were read. */
type Embedded = Syntax & { readonly end: number; readonly effort: number };

/** Scripts come between a page's expressions, so the page has a room of its own and is copied once. */
const pageRoom = new Room();

/** The expression's opening brace lies just before `from`, from which the result's offsets count. */
export function scanEmbeddedExpression({ text, options }: Found, from: number): Embedded {
  const lexed = new Lexed(text.slice(from), options, ANSWERS);
  const lexer = lexed.open(pageRoom, text);
  const end = lexer.scanExpression();
  const { spans, kinds } = lexed.syntax;
  return { spans: spans.filter(({ protection }): boolean => protection !== LOST), kinds, end, effort: lexer.effort() };
}
