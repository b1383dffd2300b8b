import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { runSteps } from './steps.mjs';

/** Runs the steps of action.yml. `temp` is the runner's own folder. */
export function runAction({ actionPath, workspace, temp, env, inputs = {} }) {
  const action = parse(fs.readFileSync(path.join(actionPath, 'action.yml'), 'utf8'));
  const context = { 'github.action_path': actionPath };
  for (const [name, input] of Object.entries(action.inputs))
    context[`inputs.${name}`] = inputs[name] ?? input.default ?? '';
  const summary = path.join(temp, 'summary.md');
  fs.writeFileSync(summary, '');
  const runnerEnv = { GITHUB_ACTION_PATH: actionPath, GITHUB_STEP_SUMMARY: summary, RUNNER_TEMP: temp };
  const result = runSteps(action.runs.steps, { workspace, env: { ...env, ...runnerEnv }, context });
  return { ...result, summary: fs.readFileSync(summary, 'utf8') };
}
