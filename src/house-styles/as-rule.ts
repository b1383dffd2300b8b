import { Buffer } from 'node:buffer';
import path from 'node:path';
import { CR, ENDINGS } from '../core/base/bytes.js';
import type { Position } from '../core/base/findings.js';
import { Skip } from '../core/base/skip.js';
import { Linter } from '../core/linter/linter.js';
import { RULE_META } from '../core/properties/index.js';
import type { Rule, Trigger } from '../core/rules/rule.js';
import type { SourceWindow } from '../core/source/source-window.js';
import type { WholeFileRule } from './types.js';

/** A window as the house styles read it, a string with LF endings, and the way back to its own bytes. */
class PlainText {
  readonly text: string;
  private readonly encoding: 'utf8' | 'latin1';
  /** Each with its own ending. */
  private readonly lines: string[];
  private readonly linesWithLf: string[];

  constructor(private readonly window: SourceWindow) {
    const { profile } = window.file;
    this.encoding = window.isUtf8 && !(profile.wide && profile.firstInvalid >= 0) ? 'utf8' : 'latin1';
    const endsInCr = window.separator === CR;
    this.lines = window.text.toString(this.encoding).split(endsInCr ? /(?<=\r)/ : /(?<=\n)/);
    this.linesWithLf = this.lines.map((line) => line.replace(endsInCr ? /\r$/ : /(?<!\r)\r+\n$/, '\n'));
    this.text = this.linesWithLf.join('');
  }

  /** Undefined where the file's encoding lacks a character. Lines at either end that did not change keep their bytes. */
  encode(text: string): Buffer | undefined {
    const { window, lines, linesWithLf: old, encoding } = this;
    if (encoding === 'latin1' && (window.file.profile.wide || /[^\0-\xff]/.test(text))) return undefined;
    const fresh = text.split(/(?<=\n)/);
    const shorter = Math.min(old.length, fresh.length);
    let head = 0;
    while (head < shorter && old[head] === fresh[head]) head++;
    let tail = 0;
    while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
    const middle = fresh
      .slice(head, fresh.length - tail)
      .join('')
      .replaceAll('\n', ENDINGS[window.file.commonEnding]);
    return Buffer.from(lines.slice(0, head).join('') + middle + lines.slice(lines.length - tail).join(''), encoding);
  }
}

function firstDifference(before: string, after: string): Position {
  let at = 0;
  while (at < before.length && before[at] === after[at]) at++;
  const lines = before.slice(0, at).split('\n');
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/** The whitespace rules have the last word, so a change that they would take back is no finding. */
function isTakenBack({ text, file }: SourceWindow, fixed: Buffer): boolean {
  const linter = new Linter({ ...file.options, muted: [...(file.options.muted ?? []), 'charset'] });
  const [before, after] = [text, fixed].map((bytes) => {
    const result = linter.checkAndFix(bytes);
    return result instanceof Skip ? bytes : result.output;
  });
  return before.equals(after);
}

/** Lets a function from text to text report and fix as every other rule does. */
export const asRule = (houseRule: WholeFileRule): Rule => ({
  ...RULE_META[houseRule.id],
  reads: 'file',
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    if (!context.covers(0)) return;
    const plain = new PlainText(window);
    const problem = houseRule.check({ path: path.resolve(window.file.options.path ?? ''), text: plain.text });
    if (problem === undefined) return;
    const fixed = problem.text === undefined ? undefined : plain.encode(problem.text);
    if (fixed && isTakenBack(window, fixed)) return;
    const end = window.text.length;
    const position = problem.position ?? firstDifference(plain.text, problem.text ?? '');
    context.report({
      at: 0,
      end,
      position,
      message: problem.message,
      edits: fixed && [{ start: 0, end, text: fixed }],
    });
  },
});
