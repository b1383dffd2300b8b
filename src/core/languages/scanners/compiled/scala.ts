import { convertsExactly, type Indents, keepsPrefixes } from '../../toolkit/indentation.js';
import { type Lexer, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ONE_LINE } from '../../toolkit/quotes.js';
import { BACKTICK_NAME, CHARACTER, noted, quoted, SLASH_COMMENT, skipped } from '../../toolkit/token-rules.js';
import type { ScanOptions } from '../../types.js';
import { DOC_OR_NESTED_COMMENT } from '../markdown/doc-comments.js';
import { closingTagAt, tagEnd } from '../markup/elements.js';

const SCALA_INTERPOLATED = { hole: '${', hides: ['$', /\$[$"]/y] } as const;

const XML_SECTIONS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };

/** An index inside the last token of the XML node whose opener ends at `from`, or -1. */
function xmlNodeEnd(text: string, opener: string, from: number): number {
  if (opener in XML_SECTIONS) return text.indexOf(XML_SECTIONS[opener], from);
  const end = tagEnd(text, from);
  if (end < 0) return -1;
  return text[end - 2] === '/' ? end - 1 : closingTagAt(text, opener.slice(1).toLowerCase(), end, true);
}

/** The code between its braces is protected with the text. */
const XML_LITERAL: TokenRule = {
  opens: /<(?<=[\s({>]<)(?:[A-Za-z_][\w:.-]*|!--|!\[CDATA\[|\?(?=[A-Za-z_]))/,
  read(lexer: Lexer, opener: string, start: number): void {
    const end = xmlNodeEnd(lexer.text, opener, lexer.at);
    if (end < 0) lexer.lose(start);
    else {
      lexer.at = end + 1;
      lexer.found.add(start, lexer.at, VERBATIM_STRING);
      lexer.mark(start, 'unknown');
    }
  },
};

const scanScalaLiterals = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    noted(SLASH_COMMENT),
    noted(DOC_OR_NESTED_COMMENT),
    CHARACTER,
    BACKTICK_NAME,
    XML_LITERAL,
    // Versions disagree on whether `\"` closes a raw string. With no later quote on the line, it must.
    skipped(/\braw"[^"\n]{0,200}\\"(?=[^"\n]*(?:\n|$))/, 'string'),
    quoted(/(?<=\w)"""/, { ...SCALA_INTERPOLATED, greedy: true }),
    quoted('"""', { greedy: true }),
    quoted(/(?<=\w)"/, { ...ONE_LINE, ...SCALA_INTERPOLATED }),
    quoted('"', ONE_LINE),
  ],
});

const OPTIONAL_BRACES = /(?::|\b(?:then|do|with|match|yield))[ \t]*\r?\n|\n[ \t]*(?:end\b|@main|given |extension )/;

/** Scala 3 compares the indentation of lines inside braces too, and nothing tells such a file from Scala 2. */
export const scanScala = offside({
  literals: scanScalaLiterals,
  converts(text: string, starts: readonly number[], indents: Indents, options: ScanOptions): boolean {
    const usesBraces = text.includes('{') && !OPTIONAL_BRACES.test(text);
    return keepsPrefixes(text, starts, indents) && (usesBraces || convertsExactly(text, starts, indents, options));
  },
});
