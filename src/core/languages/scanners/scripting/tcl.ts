/** Tcl, where braces quote a string, and only the command that gets it knows whether it is a script. */

import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { isEscaped, lineFeedAt, matchAt } from '../../toolkit/lines.js';
import { LOST, STRING } from '../../toolkit/protections.js';

/** `cases` is the body of a `switch`, in which patterns and scripts take turns. */
type Kind = 'script' | 'expression' | 'list' | 'cases' | 'quoted';

interface Frame {
  readonly kind: Kind;
  readonly start: number;
  /** The closing brace around the frame, or the text's end. */
  readonly limit: number;
  readonly closer: '}' | ']' | '"' | '';
  /** The words of the current command so far; one that is not bare counts as empty. */
  words: string[];
}

const TAKES_CONDITION = /^(?:if|elseif|while|expr)$/;
const TAKES_SCRIPTS = /^(?:if|while|for|catch|try|time|after|eval|uplevel)$/;
const ENDS_IN_SCRIPT =
  /^(?:proc|(?:type)?method|(?:con|de)structor|foreach|lmap|bind|\w+::(?:class|(?:obj)?define|body|type|widget)) |^(?:namespace eval|dict (?:for|map|with|update)|(?:public|protected|private) (?:method|proc))$/;
const ENDS_IN_CASES = /^(?:switch|expect)$/;
const SCRIPT_OPTION = /^-(?:body|setup|cleanup|command)$/;

const WORD = /(?:[^\s;[\]\\]|\\[^\r\n])+/y;
const OPERAND = /(?:[^\s[\]\\"{]|\\[^\r\n])+/y;
const COMMAND_END = /[ \t]*(?:[\r\n;\]}]|$)/y;

/** What the command makes of its next word, in braces. Undefined for a string. */
function kindOfWord({ kind, words }: Frame, isLast: boolean): Kind | undefined {
  if (kind === 'cases') return words.length % 2 === 1 ? 'script' : undefined;
  if (kind !== 'script' || words.length === 0) return undefined;
  const command = words[0].replace(/^::/, '');
  const previous = words[words.length - 1];
  const head = `${command} ${words[1] ?? ''}`;
  if (TAKES_CONDITION.test(previous) && (words.length === 1 || command === 'if')) return 'expression';
  if (TAKES_SCRIPTS.test(command) || SCRIPT_OPTION.test(previous)) return 'script';
  if (ENDS_IN_SCRIPT.test(head)) return isLast ? 'script' : 'list';
  // tcltest's older form: `test name description script result`.
  if (command === 'test' && words.length > 2 && !isLast && !previous.startsWith('-')) return 'script';
  if (ENDS_IN_CASES.test(command) && isLast) return 'cases';
  return head === 'array set' ? 'list' : undefined;
}

/** Braces pair up whatever lies between them, even in quotes and comments. */
function closingBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { index, 0: token } of text.matchAll(/\\[\s\S]|[{}]/g)) {
    if (token === '{') open.push(index);
    else if (token === '}') closers.set(open.pop() ?? -1, index);
  }
  return closers;
}

class TclScan {
  readonly found: Found;
  private at = 0;
  private readonly frames: Frame[];
  private readonly closers: Map<number, number>;
  private quoteDepth = 0;

  constructor(private readonly text: string) {
    this.found = new Found(text);
    this.closers = closingBraces(text);
    this.frames = [{ kind: 'script', start: 0, limit: text.length, closer: '', words: [] }];
  }

  run(): Found {
    while (this.frames.length > 0) {
      const frame = this.frames[this.frames.length - 1];
      const char = this.text[this.at];
      if (this.at >= frame.limit || (char === frame.closer && char !== '}')) this.close(frame);
      else if (char === '[' && frame.kind !== 'list' && frame.kind !== 'cases') this.open('script', ']', frame.limit);
      else if (frame.kind === 'quoted') this.at += char === '\\' ? 2 : 1;
      else this.readWord(frame, char);
    }
    guardContinuations(this.found, '\\');
    return this.found;
  }

  private open(kind: Kind, closer: Frame['closer'], limit: number): void {
    this.frames.push({ kind, start: this.at++, limit, closer, words: [] });
    if (kind === 'quoted') this.quoteDepth++;
  }

  private close({ kind, start, limit, closer }: Frame): void {
    this.frames.pop();
    if (kind === 'quoted') this.quoteDepth--;
    if (this.at < limit) {
      this.at++;
      if (kind === 'quoted' && this.quoteDepth === 0) this.found.addIfMultiline(start + 1, this.at, STRING);
    } else if (closer === '}') this.at = limit + 1;
    else if (closer !== '') this.lose(start, limit);
  }

  private lose(start: number, limit: number): void {
    if (limit === this.text.length) this.found.addRest(start, LOST);
    else this.found.add(start, limit + 1, LOST);
    this.at = limit;
  }

  private readWord(frame: Frame, char: string): void {
    const { text } = this;
    const isScript = frame.kind === 'script';
    const beginsWord = frame.kind === 'expression' || text[this.at - 1] !== ']';
    if (isScript && (char === ';' || (char === '\n' && !this.isContinued(this.at)))) {
      frame.words = [];
      this.at++;
    } else if (char === '#' && isScript && frame.words.length === 0) this.skipComment();
    else if (text.startsWith('{*}', this.at)) this.at += 3;
    else if (beginsWord && (char === '{' || char === '"')) {
      if (char === '{') this.readBraces(frame);
      else this.open('quoted', '"', frame.limit);
      frame.words.push('');
    } else {
      const word = matchAt(frame.kind === 'expression' ? OPERAND : WORD, text, this.at)?.[0];
      if (word && beginsWord) frame.words.push(word.slice(0, frame.limit - this.at));
      this.at += word?.length ?? 1;
    }
  }

  private isContinued(lineFeed: number): boolean {
    return isEscaped(this.text, this.text[lineFeed - 1] === '\r' ? lineFeed - 1 : lineFeed);
  }

  private skipComment(): void {
    do this.at = lineFeedAt(this.text, this.at + 1);
    while (this.at < this.text.length && this.isContinued(this.at));
  }

  private readBraces(frame: Frame): void {
    const end = this.closers.get(this.at);
    if (end === undefined) {
      this.lose(this.at, frame.limit);
      return;
    }
    const kind = kindOfWord(frame, matchAt(COMMAND_END, this.text, end + 1) !== null);
    if (kind) this.open(kind, '}', end);
    else {
      this.found.addIfMultiline(this.at + 1, end + 1, STRING);
      this.at = end + 1;
    }
  }
}

export const scanTcl = (text: string): Found => new TclScan(text).run();
