// What an interrupted rewrite in place has made of its file.

import fs from 'node:fs';
import { NO_BYTES } from '../core/base/bytes.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import { copyOf, type Source } from '../core/base/source.js';
import { attempt } from './errors.js';
import { hashOf, wholeFileSource } from './file-source.js';
import { type Journal, type JournalEntry, KEPT_NAME_LENGTH } from './journal.js';
import { exists, fsPath, namesIn } from './names.js';
import { nameOf, parentOf, prefixOf } from './paths.js';
import { isAlive } from './processes.js';
import { isTemporaryName } from './temporary.js';

/**
 * `whole`: it holds the old text or the new. `torn`: it holds parts of both, and nothing else. `edited`: it holds
 * something more. `unknown`: one of the last two. `busy`: the rewrite is still going on.
 */
export type Condition = 'whole' | 'torn' | 'edited' | 'unknown' | 'gone' | 'busy';

export interface Diagnosis {
  readonly path: string;
  readonly condition: Condition;
}

/**
 * Whether a rewrite passes through this state. It first adds what lies beyond the old text's end; then, with the file at
 * its longest, each offset holds the old byte or the new one. The three are files, so their chunks line up.
 */
function isPartWritten(present: Source, old: Source, intended: Source): boolean {
  const longest = Math.max(old.size, intended.size);
  if (present.size < old.size || present.size > longest) return false;
  const mayBeNew = present.size === longest;
  const readers = [old, intended].map((source) => source.chunks()[Symbol.iterator]());
  try {
    for (const chunk of present.chunks()) {
      const [before, after]: Buffer[] = readers.map((reader) => reader.next().value ?? NO_BYTES);
      if (!chunk.every((byte, at) => byte === (before[at] ?? after[at]) || (mayBeNew && byte === after[at])))
        return false;
    }
    return true;
  } finally {
    for (const reader of readers) reader.return?.();
  }
}

/**
 * Where the new text is unknown: up to some offset it is the old text with other whitespace, from there the same, and
 * so something stands twice or is missing. A change of whitespace alone may be the user's.
 */
export function looksTorn(present: Source, old: Source): boolean {
  if (present.size !== old.size || old.size > SCAN_LIMIT) return false;
  const [now, before] = [present, old].map(copyOf);
  const rewritten = now.subarray(0, now.findLastIndex((byte, at) => byte !== before[at]) + 1);
  const wordsOf = (bytes: Buffer): string => bytes.toString('latin1').replace(/[ \t\r\n]+/g, '');
  return wordsOf(before).startsWith(wordsOf(rewritten)) && wordsOf(now) !== wordsOf(before);
}

function conditionOf(path: string, old: Source, entry?: JournalEntry): Condition {
  const stats = fs.lstatSync(fsPath(path), { throwIfNoEntry: false });
  if (!stats?.isFile()) return 'gone';
  const present = wholeFileSource(path);
  const [hash, oldHash] = [present, old].map(hashOf);
  if (entry === undefined) return hash === oldHash ? 'whole' : looksTorn(present, old) ? 'torn' : 'unknown';
  if (hash === entry.before || hash === hashOf(entry.intended)) return 'whole';
  if (oldHash !== entry.before) return 'unknown';
  return isPartWritten(present, old, entry.intended) ? 'torn' : 'edited';
}

/** A copy without a journal has only its name to go by, which is cut short if it is long. */
function diagnoseByName({ stem }: Journal, old: Source): Diagnosis {
  const name = nameOf(stem).slice(1, nameOf(stem).lastIndexOf('.'));
  const prefix = prefixOf(parentOf(stem));
  const siblings = [...name].length < KEPT_NAME_LENGTH ? [] : (attempt(() => namesIn(prefix)) ?? []);
  const names = siblings.filter((each) => each.startsWith(name) && !isTemporaryName(each));
  const all = (names.length > 0 ? names : [name]).map(
    (each): Diagnosis => ({ path: prefix + each, condition: conditionOf(prefix + each, old) }),
  );
  const firstThatIs = (wanted: Condition): Diagnosis | undefined => all.find(({ condition }) => condition === wanted);
  // A sibling that merely differs from the copy is another file, if one of them matches it.
  return firstThatIs('torn') ?? firstThatIs('whole') ?? all[0];
}

export function diagnose(journal: Journal): Diagnosis {
  const entry = journal.read();
  // Our own earlier rewrite has ended, though a program that uses the library lives on.
  if (entry && entry.pid !== process.pid && isAlive(entry.pid, entry.start, fsPath(journal.path)))
    return { path: entry.path, condition: 'busy' };
  if (!exists(journal.copy)) return { path: entry?.path ?? journal.path, condition: 'whole' };
  const old = wholeFileSource(journal.copy);
  if (entry === undefined) return diagnoseByName(journal, old);
  // The rewrite begins only once the copy is complete.
  return { path: entry.path, condition: old.size < entry.size ? 'whole' : conditionOf(entry.path, old, entry) };
}
