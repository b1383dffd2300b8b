// UTF-8 that was read as windows-1252 or Latin-1 and saved again. Real words form such pairs too, as the German ß“
// does, so a pair counts only if what it stands for is likely.

import { Buffer } from 'node:buffer';
import type { Range } from '../../base/bytes.js';
import { rangeAt } from '../../base/bytes.js';
import type { Edit } from '../../base/edits.js';
import { Oddity, odditiesOf } from '../../simd/index.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { Problem } from '../problem.js';
import type { RuleContext } from '../rule-context.js';

export interface GarbledRun extends Range {
  readonly meant: string;
  readonly edits: readonly Edit[];
}

export const GARBLED = unsafeBecause('it changes the text, which something may compare with', 'mojibake');

/** What windows-1252 shows for the bytes from 0x80 on. The five that it lacks pass through as Latin-1's controls. */
const FROM_0X80 =
  '\u20ac\x81\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\x8d\u017d\x8f' +
  '\x90\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\x9d\u017e\u0178';
const TRAIL = `[\\x80-\\xbf${FROM_0X80}]`;
const RUN = new RegExp(`(?:[\\xc2-\\xdf]${TRAIL}|[\\xe0-\\xef]${TRAIL}{2}|[\\xf0-\\xf4]${TRAIL}{3})+`, 'g');

/** Latin-1, punctuation and symbols, emoji with their selector, a BOM and the replacement character. */
const COMMON = /[\xa0-\xff\u2000-\u2bff\ufeff\ufffd\u{1f000}-\u{1faff}]|\ufe0f/u;
const ACCENTED = /^[\u0100-\u017f\u01a0-\u01b0\u0218-\u021b\u1ea0-\u1ef9]+$/;
const WORD =
  /[\u0386-\u03ce]{2}|[\u0400-\u045f]{2}|[\u05d0-\u05ea]{2}|[\u0620-\u064a]{2}|[\u0900-\u0e7f]{2}|[\u3000-\u9fff]{2}|[\uac00-\ud7a3]{2}/;
/** A word may end in a capital with an accent, as in the Portuguese for "tomorrow", and these may follow. */
const AFTER_WORD = /^.[\xa0\xab\xae\xbb\u2013\u2014\u2019\u201c\u201d\u2026\u2122]$/;

const byteOf = (char: string): number => (char <= '\xff' ? char.charCodeAt(0) : 0x80 + FROM_0X80.indexOf(char));

function meantBy(run: string): string | undefined {
  const bytes = Buffer.from(Array.from(run, byteOf));
  const meant = bytes.toString();
  return Buffer.from(meant).equals(bytes) ? meant : undefined;
}

function isLikely(run: string, meant: string, before: string, after: string): boolean {
  if (/[A-Z\xc0-\xde]/.test(before) && !/[a-z]/.test(after) && AFTER_WORD.test(run) && run[0] !== '\xc2') return false;
  if (COMMON.test(meant) || WORD.test(meant)) return true;
  return ACCENTED.test(meant) && (run.length === 3 ? /[a-z]/.test(after) : /[a-z]/.test(before + after));
}

function findRuns({ text, isUtf8, file }: SourceWindow): GarbledRun[] {
  // A legacy encoding that git works in may lack the character that was meant.
  if (!isUtf8 || file.profile.reading?.legacy || !(odditiesOf(text) & Oddity.Mojibake)) return [];
  const decoded = text.toString();
  // Lone surrogates, as UTF-16 may bring them, would shift every offset.
  if (Buffer.byteLength(decoded) !== text.length) return [];
  const runs: GarbledRun[] = [];
  let [index, start] = [0, 0];
  for (const match of decoded.matchAll(RUN)) {
    const [run] = match;
    start += Buffer.byteLength(decoded.slice(index, match.index));
    index = match.index;
    const meant = meantBy(run);
    if (meant === undefined || !isLikely(run, meant, decoded.charAt(index - 1), decoded.charAt(index + run.length)))
      continue;
    const end = start + Buffer.byteLength(run);
    runs.push({ start, end, meant, edits: [{ start, end, text: Buffer.from(meant) }] });
  }
  return runs;
}

const runsByWindow = new WeakMap<SourceWindow, GarbledRun[]>();

export function garbledRunsOf(window: SourceWindow): readonly GarbledRun[] {
  const runs = runsByWindow.get(window) ?? findRuns(window);
  runsByWindow.set(window, runs);
  return runs;
}

/**
 * For the rules that replace single characters: replacing a part of a garbled one would put it past repair. Such a
 * problem is reported once for its run, and has the repair for its fix.
 */
export function reporterOfCharacters(window: SourceWindow, context: RuleContext): (problem: Problem) => void {
  const runs = garbledRunsOf(window);
  let reported: GarbledRun | undefined;
  return (problem): void => {
    const run = rangeAt(runs, problem.at);
    if (run === undefined) context.report(problem);
    else if (run !== reported) context.report({ ...problem, edits: run.edits, restriction: GARBLED });
    reported = run;
  };
}
