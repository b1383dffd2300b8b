import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { attempt } from '../fs/errors.js';
import { exists } from '../fs/names.js';
import { isWithin, lockDirectory, parentOf } from '../fs/paths.js';
import { isAlive, ownStart } from '../fs/processes.js';
import { keyOfRoot } from '../fs/project.js';
import { PRIVATE_DIRECTORY, PRIVATE_FILE, randomWord } from '../fs/temporary.js';
import { allBackups, type Backup } from './backup.js';
import { ancestorsOf } from './projects.js';
import { leftoversAfterKill } from './sweep.js';

const PATIENCE_MS = 60_000;
/** Where a process cannot say when it started, its claim holds only while it is renewed. */
const RENEWAL_MS = 2000;

/** A claim is an empty file named `<project key>.<pid>.<random>[.<start>]`. */
function isLive(directory: string, claim: string): boolean {
  const [, pid, , start] = claim.split('.');
  return isAlive(Number(pid), start, `${directory}/${claim}`);
}

const runsOf = (keys: ReadonlySet<string>): Backup[] =>
  keys.size === 0 ? [] : allBackups().filter((run) => run.keys.some((key) => keys.has(key)));

/** The runs of the projects whose last holder was killed, and that nobody holds now. `claims` are the lock directory's. */
export function runsOfAbandoned(claims: readonly string[]): Backup[] {
  const keyOf = (claim: string): string => claim.split('.')[0];
  const held = claims.filter((claim) => isLive(lockDirectory(), claim)).map(keyOf);
  return runsOf(new Set(claims.map(keyOf).filter((key) => !held.includes(key))));
}

/** Holds all of its projects or none, so that two runs cannot each wait for a project that the other has. */
class Lock {
  /** The keys of the projects whose last holder was killed. */
  readonly killed = new Set<string>();
  private readonly claims: ReadonlySet<string>;
  /** The outermost directory that was made for the claims. */
  private created: string;

  constructor(
    private readonly directory: string,
    private readonly keys: ReadonlySet<string>,
  ) {
    const holder = [process.pid, randomWord(6), ownStart()].filter(Boolean).join('.');
    this.claims = new Set([...keys].map((key) => `${key}.${holder}`));
    this.created = directory;
  }

  async acquire(onWait: (() => void) | undefined): Promise<void> {
    const firstSeen = new Map<string, number>();
    for (let round = 0; ; round++) {
      // The second try is for another run that has just removed the empty directory.
      const rivals = attempt(() => this.stake()) ?? attempt(() => this.stake()) ?? [];
      if (rivals.length === 0) return;
      for (const claim of this.claims) this.withdraw(claim);
      // A rival that only waits too comes and goes, so it is forgotten.
      for (const rival of firstSeen.keys()) if (!rivals.includes(rival)) firstSeen.delete(rival);
      for (const rival of rivals) {
        const since = firstSeen.get(rival) ?? Date.now();
        firstSeen.set(rival, since);
        if (Date.now() - since < PATIENCE_MS) continue;
        const holder = `another trimline run (process ${rival.split('.')[1]})`;
        throw new InputError(`${holder} is still at work in this project, so nothing was changed`);
      }
      if (round === 20) onWait?.();
      await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 80));
    }
  }

  renew(): void {
    for (const claim of this.claims) attempt(() => fs.utimesSync(`${this.directory}/${claim}`, new Date(), new Date()));
  }

  release(): void {
    for (const claim of this.claims) this.withdraw(claim);
    // A run that saved nothing leaves no trace. A directory that is not empty stays.
    for (let at = this.directory; isWithin(at, this.created) && at !== parentOf(at); at = parentOf(at))
      attempt(() => fs.rmdirSync(at));
  }

  /** Returns the live claims of others, and removes the dead. */
  private stake(): string[] {
    const { directory, claims } = this;
    // `mkdirSync` tells which it made first, but on Windows in a spelling of its own.
    this.created = ancestorsOf(directory).findLast((each) => !exists(each)) ?? this.created;
    fs.mkdirSync(directory, { recursive: true, mode: PRIVATE_DIRECTORY });
    for (const claim of claims) fs.writeFileSync(`${directory}/${claim}`, '', { mode: PRIVATE_FILE });
    return fs.readdirSync(directory).filter((rival) => {
      const [key] = rival.split('.');
      if (claims.has(rival) || !this.keys.has(key)) return false;
      if (isLive(directory, rival)) return true;
      this.withdraw(rival);
      this.killed.add(key);
      return false;
    });
  }

  private withdraw(claim: string): void {
    attempt(() => fs.unlinkSync(`${this.directory}/${claim}`));
  }
}

export interface Turn {
  readonly roots: readonly string[];
  /** Of more projects, whose roots are not known. */
  readonly keys?: readonly string[];
  readonly onWait?: () => void;
}

/**
 * Runs `action` while no other fix or undo of the projects runs, so that their backups undo in order, and gives it
 * the leftovers of a killed one. Where there is no place for a lock, the action still runs: every write checks for
 * itself that its file has not changed.
 */
export async function withProjectLock<T>(
  { roots, keys = [], onWait }: Turn,
  action: (leftovers: readonly string[]) => Promise<T>,
): Promise<T> {
  const directory = attempt(lockDirectory);
  if (directory === undefined) return action([]);
  const lock = new Lock(directory, new Set([...roots.map(keyOfRoot), ...keys]));
  await lock.acquire(onWait);
  const renewal = setInterval(() => lock.renew(), RENEWAL_MS).unref();
  try {
    const { killed } = lock;
    const abandoned = roots.filter((root) => killed.has(keyOfRoot(root)));
    return await action(leftoversAfterKill(runsOf(killed), abandoned));
  } finally {
    clearInterval(renewal);
    lock.release();
  }
}
