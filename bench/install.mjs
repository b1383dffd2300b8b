// Times the first run of the Action and of pre-commit, with an empty npm cache, at HEAD and at each revision given.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runAction } from '../scripts/support/action-runner.mjs';
import { run } from '../scripts/support/commands.mjs';
import { ROOT } from '../scripts/support/project.mjs';
import { unpackAction } from '../scripts/support/try-out.mjs';
import { median } from './measure.mjs';

const ROUNDS = 3;

/** Each sets a revision up in a folder, and returns what is to be timed. */
const WAYS = {
  Action(rev, top, workspace, env) {
    const actionPath = unpackAction({ repo: ROOT, rev }, top);
    return () =>
      assert.equal(runAction({ actionPath, workspace, temp: top, env: { ...process.env, ...env } }).status, 0);
  },
  'pre-commit'(rev, top, workspace, env) {
    const repos = [{ repo: ROOT, rev: run(['git', 'rev-parse', rev], ROOT).trim(), hooks: [{ id: 'trimline' }] }];
    fs.writeFileSync(path.join(workspace, '.pre-commit-config.yaml'), `${JSON.stringify({ repos })}\n`);
    for (const args of [['init'], ['add', '.']]) run(['git', ...args], workspace);
    return () => run(['pre-commit', 'run'], workspace, { env: { ...env, PRE_COMMIT_HOME: path.join(top, 'hooks') } });
  },
};

function secondsOf(way, rev) {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-bench-'));
  try {
    const workspace = fs.mkdtempSync(path.join(top, 'project-'));
    const firstRun = way(rev, top, workspace, { npm_config_cache: path.join(top, 'npm-cache') });
    const start = performance.now();
    firstRun();
    return (performance.now() - start) / 1000;
  } finally {
    fs.rmSync(top, { recursive: true, force: true });
  }
}

const revisions = ['HEAD', ...process.argv.slice(2)];
for (const [name, way] of Object.entries(WAYS)) {
  const rounds = Array.from({ length: ROUNDS }, () => revisions.map((rev) => secondsOf(way, rev)));
  const medians = revisions.map((_, at) => median(rounds.map((round) => round[at])));
  for (const [at, rev] of revisions.entries())
    console.log(
      `${name} at ${rev}: ${medians[at].toFixed(1)} s, ${(medians[at] / medians[0]).toFixed(1)} times HEAD's`,
    );
}
