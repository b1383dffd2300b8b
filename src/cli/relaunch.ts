import { causeOf } from '../fs/errors.js';
import * as libraries from '../libraries.js';
import { addressSpaceLimit, hasGuardPages, NO_GUARD_PAGES } from '../runner/threads/address-space.js';
import { EXIT, type Launch } from './invocation.js';
import { printNotices } from './terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function relaunch({ script }: Launch): Promise<number> {
  const args = [...(script === undefined ? [] : [...process.execArgv, script]), ...process.argv.slice(2)];
  const env = {
    // glibc would reserve 64 MB for each of Node's threads.
    MALLOC_ARENA_MAX: '2',
    ...process.env,
    // A single executable takes no flag of Node's as an argument.
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${NO_GUARD_PAGES}`,
  };
  const child = libraries.childProcess().spawn(process.execPath, args, { env, stdio: 'inherit' });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on('error', (error) => {
      printNotices({ errors: [{ path: '', message: `cannot restart with ${NO_GUARD_PAGES}: ${causeOf(error)}` }] });
      resolve(EXIT.trouble);
    });
    child.on('exit', (exitCode, signal) => {
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      resolve(exitCode ?? EXIT.trouble);
    });
  });
}

/** Under `ulimit -v`, WebAssembly needs a flag that only a new process can take. Resolves to that one's exit code. */
export function relaunchIfAddressSpaceIsLimited(launch: Launch = {}): Promise<number> | undefined {
  const isLimited = Number.isFinite(addressSpaceLimit()) && hasGuardPages();
  return isLimited && process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES) ? relaunch(launch) : undefined;
}
