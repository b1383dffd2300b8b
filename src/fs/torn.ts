// What an interrupted rewrite in place has made of its file.

import fs from 'node:fs';
import { SCAN_LIMIT } from '../core/base/limits.js';
import { copyOf, type Source } from '../core/base/source.js';
import { attempt } from './errors.js';
import { hashOf, wholeFileSource } from './file-source.js';
import { type Journal, type JournalEntry, KEPT_NAME_LENGTH } from './journal.js';
import { exists, fsPath } from './names.js';
import { nameOf, parentOf, prefixOf } from './paths.js';
import { isAlive } from './processes.js';
import { isTemporaryName } from './temporary.js';

/**
 * `whole`: it holds the old text or the new. `torn`: it holds parts of both, and nothing else. `edited`: it holds
 * something more, or may. `busy`: the rewrite is still going on.
 */
export type Condition = 'whole' | 'torn' | 'edited' | 'gone' | 'busy';

export interface Diagnosis {
  readonly path: string;
  readonly condition: Condition;
}

const NO_BYTES = Buffer.alloc(0);

/** A rewrite leaves at each offset the old byte or the new one. The three are files, so their chunks line up. */
function isMixtureOf(present: Source, old: Source, intended: Source): boolean {
  const hasRightSize = present.size === intended.size || present.size === old.size;
  if (!hasRightSize && !(old.size < present.size && present.size < intended.size)) return false;
  const readers = [old, intended].map((source) => source.chunks()[Symbol.iterator]());
  try {
    for (const chunk of present.chunks()) {
      const [before, after]: Buffer[] = readers.map((reader) => reader.next().value ?? NO_BYTES);
      if (!chunk.every((byte, at) => byte === before[at] || byte === after[at])) return false;
    }
    return true;
  } finally {
    for (const reader of readers) reader.return?.();
  }
}

/** Where the new text is unknown: up to some offset it is the old text with other whitespace, and from there the same. */
function looksTorn(present: Source, old: Source): boolean {
  if (present.size !== old.size || old.size > SCAN_LIMIT) return false;
  const [now, before] = [present, old].map(copyOf);
  const rewritten = now.subarray(0, now.findLastIndex((byte, at) => byte !== before[at]) + 1);
  const wordsOf = (bytes: Buffer): string => bytes.toString('latin1').replace(/[ \t\r\n]+/g, '');
  return wordsOf(before).startsWith(wordsOf(rewritten));
}

function conditionOf(path: string, old: Source, entry?: JournalEntry): Condition {
  const stats = fs.lstatSync(fsPath(path), { throwIfNoEntry: false });
  if (!stats?.isFile()) return 'gone';
  const present = wholeFileSource(path);
  const [hash, oldHash] = [present, old].map(hashOf);
  if (entry === undefined) return hash === oldHash ? 'whole' : looksTorn(present, old) ? 'torn' : 'edited';
  if (hash === entry.before || hash === hashOf(entry.intended)) return 'whole';
  return oldHash === entry.before && isMixtureOf(present, old, entry.intended) ? 'torn' : 'edited';
}

/** A copy without a journal has only its name to go by, which is cut short if it is long. */
function diagnoseByName({ stem }: Journal, old: Source): Diagnosis | undefined {
  const name = /^\.(.+)\.[a-z0-9]+$/s.exec(nameOf(stem))?.[1];
  if (name === undefined) return undefined;
  const prefix = prefixOf(parentOf(stem));
  const siblings = [...name].length < KEPT_NAME_LENGTH ? [] : (attempt(() => fs.readdirSync(fsPath(prefix))) ?? []);
  const names = siblings.filter((each) => each.startsWith(name) && !isTemporaryName(each));
  const all = (names.length > 0 ? names : [name]).map(
    (each): Diagnosis => ({ path: prefix + each, condition: conditionOf(prefix + each, old) }),
  );
  return (
    all.find(({ condition }) => condition === 'torn') ?? all.find(({ condition }) => condition !== 'whole') ?? all[0]
  );
}

/** Undefined where the files are none of ours, or tell of no file. */
export function diagnose(journal: Journal): Diagnosis | undefined {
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
