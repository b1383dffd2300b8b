// Runs steps as GitHub's runner does: each expression is pasted in as text, and bash runs the result.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

/**
 * `context` holds the value of each expression, and `actions` a stand-in for each action that is used, by its name
 * without a version. Stops at the first step that fails.
 */
export function runSteps(steps, { workspace, env, context, actions }) {
  const expand = (text) =>
    String(text).replace(/\$\{\{ *(.*?) *\}\}/g, (_, name) => context[name] ?? assert.fail(`no value for ${name}`));
  const expandAll = (table = {}) => Object.fromEntries(Object.entries(table).map(([key, text]) => [key, expand(text)]));
  let log = '';
  for (const step of steps) {
    if (step.uses) {
      actions[step.uses.split('@')[0]](expandAll(step.with));
      continue;
    }
    const result = spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', expand(step.run)], {
      cwd: path.resolve(workspace, expand(step['working-directory'] ?? '.')),
      env: { ...env, CI: 'true', ...expandAll(step.env) },
      encoding: 'utf8',
    });
    log += result.stdout + result.stderr;
    if (result.status !== 0) return { status: result.status, log };
  }
  return { status: 0, log };
}
