import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { matchAt } from '../../toolkit/lines.js';
import { WITHIN_CLOSER } from '../../toolkit/margins.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { DOUBLED, ONE_LINE } from '../../toolkit/quotes.js';
import { CHARACTER, lineComment, quoted, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

const CONDITIONAL = /\n[ \t]*#[ \t]*(if|elif|else|endif)\b/g;

/** The compiler reads nothing but directives in a section that is switched off. */
const DISABLED_SECTION: TokenRule = {
  opens: /#[ \t]*if[ \t]+false(?=[ \t]*(?:\/\/|\r?\n))/,
  read(lexer: Lexer, _opener: string, start: number): void {
    for (let depth = 1; depth > 0; ) {
      const directive = matchAt(CONDITIONAL, lexer.text, lexer.at);
      if (!directive) {
        lexer.lose(start);
        return;
      }
      lexer.at = directive.index + directive[0].length;
      if (directive[1] === 'if') depth++;
      else if (directive[1] === 'endif' || depth === 1) depth--;
    }
    lexer.mark(start, 'unknown');
  },
};

/** As many braces open a hole as there are dollars. */
function interpolatedRaw(opener: string): Partial<Quote> {
  return { hole: '{'.repeat(opener.indexOf('"')), opaque: true, hasFormats: true, margin: WITHIN_CLOSER };
}

export const scanCSharp = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    SLASH_COMMENT,
    STAR_COMMENT,
    lineComment(/#[ \t]*(?:region|endregion|error|warning|pragma|line)|#!/),
    DISABLED_SECTION,
    CHARACTER,
    quoted('$@" @$"', { hides: ['"{', /""|\{\{/y], hole: '{', opaque: true, hasFormats: true }),
    quoted('@"', DOUBLED),
    quoted(/\${1,16}"{3,64}/, interpolatedRaw),
    quoted(/"{3,64}/, { margin: WITHIN_CLOSER }),
    quoted(/\$"(?!"")/, { ...ONE_LINE, hides: ['{', /\{\{/y], hole: '{', hasFormats: true }),
    quoted('"', ONE_LINE),
  ],
});
