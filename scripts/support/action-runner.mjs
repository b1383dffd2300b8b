// Runs the steps of action.yml as GitHub's runner does: each expression is pasted in as text, and bash runs the result.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';

/** `temp` is the runner's own folder. Stops at the first step that fails. */
export function runAction({ actionPath, workspace, temp, env, inputs = {} }) {
  const action = parse(fs.readFileSync(path.join(actionPath, 'action.yml'), 'utf8'));
  const context = { 'github.action_path': actionPath };
  for (const [name, input] of Object.entries(action.inputs))
    context[`inputs.${name}`] = inputs[name] ?? input.default ?? '';
  const expand = (text) => text.replace(/\$\{\{ *(.*?) *\}\}/g, (_, name) => context[name]);
  const summary = path.join(temp, 'summary.md');
  fs.writeFileSync(summary, '');
  const runnerEnv = { GITHUB_ACTION_PATH: actionPath, GITHUB_STEP_SUMMARY: summary, RUNNER_TEMP: temp, CI: 'true' };
  let log = '';
  let status = 0;
  for (const step of action.runs.steps) {
    const stepEnv = Object.entries(step.env ?? {}).map(([name, value]) => [name, expand(value)]);
    const result = spawnSync(step.shell, ['--noprofile', '--norc', '-eo', 'pipefail', '-c', expand(step.run)], {
      cwd: path.resolve(workspace, expand(step['working-directory'])),
      env: { ...env, ...runnerEnv, ...Object.fromEntries(stepEnv) },
      encoding: 'utf8',
    });
    log += result.stdout + result.stderr;
    status = result.status;
    if (status !== 0) break;
  }
  return { status, log, summary: fs.readFileSync(summary, 'utf8') };
}
