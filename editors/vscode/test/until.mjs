import { setTimeout } from 'node:timers/promises';

const LIMIT_MS = 60_000;
const PAUSE_MS = 100;

/** Tries until nothing is thrown. When the time is up, the last failure is the test's. */
export async function until(attempt) {
  for (const end = Date.now() + LIMIT_MS; ; await setTimeout(PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
