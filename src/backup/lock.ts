import fs from 'node:fs';
import { attempt } from '../fs/errors.js';
import { isWithin, parentOf, resolvePath } from '../fs/paths.js';
import { isRunning, randomWord } from '../fs/temporary.js';
import { PRIVATE_DIRECTORY, stateDirectory } from './backup.js';

const PATIENCE_MS = 60_000;

/** The claims of this process, which a library user can make several of at once. */
const ownClaims = new Set<string>();

function isLive(claim: string): boolean {
  const pid = Number(claim.split('.')[1]);
  return pid === process.pid ? ownClaims.has(claim) : isRunning(pid);
}

/**
 * Runs `action` while no other fix or undo of the project runs, so that their backups undo in order. It is a
 * courtesy and not a guard: every write checks for itself that its file has not changed. So where the lock cannot be
 * had, or its holder outlasts our patience, the action still runs. It is told if the last holder was killed.
 */
export async function withProjectLock<T>(
  project: string,
  onWait: (() => void) | undefined,
  action: (followsKill: boolean) => Promise<T>,
): Promise<T> {
  const directory = `${stateDirectory()}/locks`;
  const claim = `${project}.${process.pid}.${randomWord(6)}`;
  const withdraw = (name: string): void => attempt(() => fs.unlinkSync(`${directory}/${name}`));
  let created = directory;
  let followsKill = false;
  const stake = (): string[] => {
    const first = fs.mkdirSync(directory, { recursive: true, mode: PRIVATE_DIRECTORY });
    if (first !== undefined) created = resolvePath(first);
    fs.writeFileSync(`${directory}/${claim}`, '', { mode: 0o600 });
    return fs.readdirSync(directory).filter((name) => name !== claim && name.startsWith(`${project}.`));
  };
  ownClaims.add(claim);
  for (let round = 0, deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; round++) {
    // The second try is for another run that has just removed the empty directory.
    const rivals = attempt(stake) ?? attempt(stake) ?? [];
    const dead = rivals.filter((rival) => !isLive(rival));
    for (const rival of dead) withdraw(rival);
    followsKill ||= dead.length > 0;
    if (dead.length === rivals.length) break;
    withdraw(claim);
    if (round === 20) onWait?.();
    await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 80));
  }
  try {
    return await action(followsKill);
  } finally {
    withdraw(claim);
    ownClaims.delete(claim);
    // A run that saved nothing leaves no trace. A directory that is not empty stays.
    for (let at = directory; isWithin(at, created) && at !== parentOf(at); at = parentOf(at))
      attempt(() => fs.rmdirSync(at));
  }
}
