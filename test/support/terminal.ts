import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { needs } from './platform.js';
import { CLI } from './sandbox.js';

const IN_PTY = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

/** Starts the CLI in a real pseudo-terminal, which Python's standard library provides. */
export function inTerminal(box, args, { env = {}, nodeArgs = [] } = {}) {
  needs('a terminal');
  const child = spawn('python3', ['-c', IN_PTY, process.execPath, ...nodeArgs, CLI, ...args], {
    cwd: box.dir,
    env: { ...box.env, TERM: 'xterm', ...env },
  });
  onTestFinished(() => void child.kill());
  const closed = once(child, 'close');
  let screen = '';
  let seen = 0;
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
  });
  return {
    /** Waits for the text to appear, and types. */
    async answer(text, keys) {
      while (!screen.includes(text, seen)) await once(child.stdout, 'data');
      seen = screen.indexOf(text, seen) + text.length;
      child.stdin.write(keys);
    },
    finished: async () => ({ status: (await closed)[0], screen }),
  };
}
