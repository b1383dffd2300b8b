import { closerOf, DATA_SECTION } from '../../toolkit/delimiters.js';
import { closedBy } from '../../toolkit/heredoc.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { lineFeedAt, matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { content, HEREDOC, keepingEndings } from '../../toolkit/protections.js';
import { WITHIN_LINE } from '../../toolkit/quotes.js';
import { HASH_COMMENT, quoted } from '../../toolkit/token-rules.js';
import type { Syntax } from '../../types.js';
import { scanCautiously } from '../generic/cautious.js';

/** Pod is a value too, `$=pod`, and takes its margin from its directives. As in Perl's, its lines may be trimmed. */
const POD = { ...content('inside Pod'), trailing: undefined, needsTabs: true };
const PARAGRAPH_END = /\n(?=[ \t]*(?:\r?\n|=[a-zA-Z]))|$/g;

/** A block that `=begin NAME` opens ends at its `=end NAME`, and any other at a blank line or the next directive. */
function readPod(lexer: Lexer, opener: string, start: number): void {
  const { text, found } = lexer;
  const [directive, name] = opener.trim().split(/\s+/);
  if (directive === '=finish') {
    lexer.rest(lexer.at, DATA_SECTION);
    return;
  }
  if (name === undefined) lexer.at = matchAt(PARAGRAPH_END, text, lexer.at)?.index ?? text.length;
  else {
    const delimiters = new RegExp(`\\n[ \\t]*=(?:(begin)|end)[ \\t]+${name}(?![\\w-])`, 'g');
    for (let depth = 1; depth > 0 && lexer.at < text.length; ) {
      const delimiter = matchAt(delimiters, text, lexer.at);
      depth += delimiter?.[1] ? 1 : -1;
      lexer.at = delimiter ? delimiters.lastIndex : text.length;
    }
  }
  // With the blank line that ends it.
  found.add(start, lineFeedAt(text, lexer.at) + 2, POD);
}

/** `q`, `qq`, `Q` or a regex, with adverbs such as `:w`. A bracket may be repeated, as in `Q<<…>>`. */
const scanRakuQuotes = scannerOf({
  rules: [
    { opens: /(?<=^|\n)[ \t]*=(?:begin[ \t]+[\w-]+|[a-zA-Z][\w-]*)(?=\s|$)/, read: readPod },
    HASH_COMMENT,
    // Any text between the delimiters of `:to` is the terminator.
    {
      opens:
        /:(?:to|heredoc)(?::\w{1,20}){0,4} ?(?:\/[^/\n]{1,80}\/|<[^>\n]{1,80}>|'[^'\n]{1,80}'|"[^"\n]{1,80}"|\[[^\]\n]{1,80}\])/,
      read(lexer: Lexer, opener: string): void {
        const delimited = opener.replace(/^[\w: ]+/, '');
        const closes = closedBy(delimited.slice(1, -1).trim(), 'any');
        lexer.heredoc({
          closes: (line: string): number => closes(line.trimEnd()),
          protection: keepingEndings(HEREDOC),
        });
      },
    },
    {
      opens: /(?<![\w$@%&.:!'-])(?:qq?|Q|m|rx)[wx]{0,2}(?::(?!to\b|heredoc\b)\w{1,20}){0,4} ?(?:[/[{|]|<{1,3})/,
      read(lexer: Lexer, opener: string): void {
        const delimiter = opener.replace(/^[\w: ]+/, '');
        const close = closerOf(delimiter[0]).repeat(delimiter.length);
        const nests = close !== delimiter && delimiter.length === 1 ? delimiter : undefined;
        lexer.string({ close, nests, escape: opener[0] === 'Q' ? undefined : '\\' });
      },
    },
    quoted(`" '`, WITHIN_LINE),
  ],
});

export const scanRaku = (text: string): Syntax => mergeSyntax(scanCautiously(text), scanRakuQuotes(text));
