import { spawnSync } from 'node:child_process';

const TIME_LIMIT_MS = 15 * 60 * 1000;

function run([command, ...args], cwd, env) {
  const options = { cwd, env: { ...process.env, NO_COLOR: '1', ...env }, encoding: 'utf8' };
  const result = spawnSync(command, args, { ...options, timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 30 });
  if (result.error) throw result.error;
  return { status: result.status, output: result.stdout + result.stderr };
}

/** Installs what the suite needs. */
export function prepare({ setup = [], env }, cwd) {
  for (const command of setup) {
    const { status, output } = run(command, cwd, env);
    if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${output.slice(-2000)}`);
  }
}

/** Builds and runs the suite. Tests of one name are told apart by a number. */
export function passingTests({ build, test, passed, env }, cwd) {
  if (build && run(build, cwd, env).status !== 0) return new Set();
  const counts = new Map();
  const names = [...run(test, cwd, env).output.matchAll(passed)].map(([, name]) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${name} #${counts.get(name)}`;
  });
  return new Set(names);
}
