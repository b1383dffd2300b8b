/** Finds the recipes that are indented with spaces, at which make stops with "missing separator". */
import type { Line } from '../../toolkit/lines.js';
import type { SyntaxFault } from '../../types.js';

/** `other` is a directive or a function's call, which may expand to a rule. */
export type StatementKind = 'comment' | 'assignment' | 'rule' | 'other';

const DIRECTIVE =
  /^(?:[-s]?include|(?:un)?export|override|private|(?:un)?define|endef|vpath|-?load)(?:\s|$)|^\.\s*[a-z]+(?:\s|$)/;
/** A function, one variable or what `configure` fills in may come to nothing, or to a whole rule. */
const EXPANSION = /^\$[({][a-z-]+[ \t]|^\$[({][^\s]*[)}]\s*(?:#|$)|^@\w+@/;
/** What no list of targets has: an option, a quote, a URL or an operator of the shell. */
const SHELL_WORDS = /^(?:[@+-]|(?:echo|printf|cd|for|if|test) )|^[^:]*(?:\s-|["'|<>&;]|:\/\/)/;
const VARIABLE = /\$\([^()]*\)|\$\{[^{}]*\}/g;
/** The name of a variable is one word. */
const WORDS_BEFORE_EQUALS = /^@|^[^\s=]+\s+(?![:+?!]*=)[^\s=]/;

function isCommand(statement: string, kind: StatementKind): boolean {
  if (kind === 'comment' || DIRECTIVE.test(statement) || EXPANSION.test(statement)) return false;
  if (kind === 'other') return true;
  const words = statement.slice(0, 400).replace(VARIABLE, 'x').replace(VARIABLE, 'x');
  return (kind === 'rule' ? SHELL_WORDS : WORDS_BEFORE_EQUALS).test(words);
}

/** Follows a Makefile's logical lines, but for the blank ones and the conditionals. */
export class RecipeCheck {
  private isInRule = false;
  /** Blanks follow the backslash of the line above, so this one was meant as its rest. */
  private isBelowCut = false;

  constructor(private readonly faults: SyntaxFault[]) {}

  see({ start, text: statement }: Line, kind: StatementKind | 'recipe'): void {
    const { isBelowCut } = this;
    this.isBelowCut = statement.trimEnd().endsWith('\\');
    if (isBelowCut || kind === 'recipe' || kind === 'comment') return;
    const indent = statement.search(/[^ \t]/);
    if (this.isInRule && statement[0] === ' ' && isCommand(statement.slice(indent), kind)) {
      const message = 'a recipe needs a tab: with spaces, make stops at "missing separator" or never runs the line';
      this.faults.push({ kind: 'indentation', start, end: start + indent, message, repair: '\t' });
    } else this.isInRule = kind === 'rule';
  }
}
