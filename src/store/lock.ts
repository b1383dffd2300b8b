import fs from 'node:fs';
import { attempt } from './fs-errors.js';
import { PRIVATE_DIRECTORY, stateDirectory } from './runs.js';
import { isRunning, randomWord } from './temporary.js';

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
 * had, or its holder outlasts our patience, the action still runs.
 */
export async function withProjectLock<T>(
  project: string,
  onWait: (() => void) | undefined,
  action: () => Promise<T>,
): Promise<T> {
  const directory = `${stateDirectory()}/locks`;
  const claim = `${project}.${process.pid}.${randomWord(6)}`;
  const withdraw = (name: string): void => attempt(() => fs.unlinkSync(`${directory}/${name}`));
  const stake = (): string[] => {
    fs.mkdirSync(directory, { recursive: true, mode: PRIVATE_DIRECTORY });
    fs.writeFileSync(`${directory}/${claim}`, '', { mode: 0o600 });
    return fs.readdirSync(directory).filter((name) => name !== claim && name.startsWith(`${project}.`));
  };
  ownClaims.add(claim);
  for (let round = 0, deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; round++) {
    // The second try is for another run that has just removed the empty directory.
    const rivals = attempt(stake) ?? attempt(stake) ?? [];
    for (const rival of rivals) if (!isLive(rival)) withdraw(rival);
    if (!rivals.some(isLive)) break;
    withdraw(claim);
    if (round === 20) onWait?.();
    await new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 80));
  }
  try {
    return await action();
  } finally {
    withdraw(claim);
    ownClaims.delete(claim);
    attempt(() => fs.rmdirSync(directory));
  }
}
