// Legacy text forms valid UTF-8 by chance, so validity alone cannot show that a file mixes the two. But chance gives
// characters that nobody writes, such as a lone letter of N'Ko, while real UTF-8 gives words and punctuation.

import { Buffer } from 'node:buffer';
import { SCAN_LIMIT } from '../base/limits.js';
import { copyOf, type Source } from '../base/source.js';
import { firstInvalidUtf8 } from '../simd/index.js';

const LATIN_OR_SYMBOLS =
  /^(?:[\u00a0-\u017f\u1e00-\u1eff\u2000-\u27ff\u2b00-\u2b55\ufeff\ufffd\u{1f000}-\u{1faff}]\ufe0f?)+$/u;
const WORD =
  /[\u0386-\u03ce]{3}|[\u0400-\u045f]{3}|[\u05d0-\u05ea]{3}|[\u0620-\u064a]{3}|[\u0900-\u17ff]{3}|[\u3000-\u9fff]{2}|[\uac00-\ud7a3]{2}/;
/** Accented Latin letters stand alone or in pairs. Other scripts have longer runs, and far more chances. */
const DENSE_RUN = 2.5;
/** What is left of a character that was cut short. */
const MAX_STUMP = 3;

interface Evidence {
  /** A run that reads as UTF-8. It settles the matter where chances are few. */
  some: boolean;
  /** A word, or a letter inside an ASCII one, on a line that has no stray run. */
  strong: boolean;
  strayRuns: number;
  strayBytes: number;
}

function weighLine(line: string, evidence: Evidence): void {
  let isStrong = false;
  let hasStray = false;
  for (const { 0: run, index } of line.matchAll(/[\x80-\xff]+/g)) {
    const bytes = Buffer.from(run, 'latin1');
    const invalid = run.length === 1 ? 0 : firstInvalidUtf8(bytes);
    const stump = invalid < 0 ? 0 : run.length - invalid;
    const text = stump > MAX_STUMP ? '' : bytes.toString('utf8', 0, run.length - stump);
    const isWord = WORD.test(text);
    if (isWord || LATIN_OR_SYMBOLS.test(text)) {
      const touchesLetter = /[a-z]/i.test(line.charAt(index - 1) + line.charAt(index + run.length));
      evidence.some = true;
      isStrong ||= isWord || (stump === 0 && (touchesLetter || text > '\u1e00'));
    } else if (invalid >= 0) {
      hasStray = true;
      evidence.strayRuns++;
      evidence.strayBytes += run.length;
    }
  }
  evidence.strong ||= isStrong && !hasStray;
}

/** Whether the text holds real UTF-8, which converting it from a legacy encoding would garble. */
export function holdsUtf8(windows: Iterable<Buffer>): boolean {
  const evidence: Evidence = { some: false, strong: false, strayRuns: 0, strayBytes: 0 };
  for (const window of windows) {
    for (const line of window.toString('latin1').split(/[\r\n]+/)) weighLine(line, evidence);
    if (evidence.strong) return true;
  }
  return evidence.some && evidence.strayBytes <= evidence.strayRuns * DENSE_RUN;
}

/** Both bytes of a CJK character may be ASCII, so the lines must end the file, or have more UTF-16 after them. */
const ASCII_LINES = /^[ -~]+\r?\n(?!\0)|\n\0[ -~]{2}[\t\r\n -~]*\n(?:$|(?:[\r\n -~]\0){2})/;

/** Whether UTF-16LE has lines of ASCII too, as a shell's `>>` adds them. Converting would make CJK of those. */
export const holdsAsciiLines = (source: Source): boolean =>
  source.size <= SCAN_LIMIT && ASCII_LINES.test(copyOf(source).toString('latin1'));
