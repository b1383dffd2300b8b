import { isEscaped, matchAt, skipBlanksBack } from '../../toolkit/lines.js';

const ZSH_GLOB_FLAGS = /#(?:q|[A-Za-z][\w,]{0,8}\))/y;
const BEFORE_COMMAND = /(?:^|[\n;&|()]|(?:^|[\s;&|()])(?:[{!]|if|then|elif|else|while|until|do|time))$/;
const BEFORE_ESAC = /(?:^|[\n;&)}]|\s(?:in|fi|done|esac|\]\]))$/;
/** A `case` that a bar or a parenthesis follows is itself a pattern. */
const CASE_HEAD = /case[ \t\\]{1,80}[^ \t|)][\s\S]{0,2000}?\sin\b/y;
const KEYWORD_REACH = 8;

/** Tells where a word begins, which a comment needs, and where a command does, which `case` and `esac` need. */
export class Words {
  /** Just past the latest bracket that closes only a part of a word, as that of `$(a)` does. */
  partEnd = -1;
  /** The latest run of continuations with only blanks between them. The shell reads on as if they were not there. */
  private run = { start: -1, end: -1, hasBlank: false };

  constructor(private readonly text: string) {}

  noteContinuation(backslash: number, end: number): void {
    const { run } = this;
    const blanks = skipBlanksBack(this.text, backslash);
    if (blanks !== run.end) this.run = { start: backslash, end, hasBlank: false };
    else this.run = { start: run.start, end, hasBlank: run.hasBlank || blanks < backslash };
  }

  beginsAt(start: number): boolean {
    const { text, run } = this;
    if (start === run.end && run.hasBlank) return true;
    const at = start === run.end ? run.start : start;
    const before = text[at - 1] ?? '\n';
    if (before === '(' && text[at - 2] !== '$' && matchAt(ZSH_GLOB_FLAGS, text, at)) return false;
    return '\n \t;&|()'.includes(before) && !this.goesOnAt(at);
  }

  opensCase(start: number): boolean {
    return this.follows(BEFORE_COMMAND, start) && matchAt(CASE_HEAD, this.text, start) !== null;
  }

  closesCase(start: number): boolean {
    return this.follows(BEFORE_ESAC, start);
  }

  /** Whether the character before `at` belongs to a word, whatever it looks like. */
  private goesOnAt(at: number): boolean {
    return at === this.partEnd || (this.text[at - 1] !== '\n' && isEscaped(this.text, at - 1));
  }

  private follows(syntax: RegExp, start: number): boolean {
    const { text, run } = this;
    let end = skipBlanksBack(text, start);
    if (end === run.end) end = skipBlanksBack(text, run.start);
    return !this.goesOnAt(end) && syntax.test(text.slice(Math.max(0, end - KEYWORD_REACH), end));
  }
}
