// Runs the jobs of release.yml on this machine as for a pushed tag, with stand-ins for what only GitHub has.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { run } from '../support/commands.mjs';
import { runSteps } from '../support/steps.mjs';

const REPOSITORY = 'owner/trimline';

/** Takes only `gh release create TAG`, and copies the files among its arguments to the release's folder. */
const GH = `#!/bin/sh -e
test "$1 $2 $3" = "release create $GITHUB_REF_NAME"
test -n "$GH_TOKEN"
test "$GH_REPO" = ${REPOSITORY}
shift 3
mkdir "$RELEASE_FOLDER"
for each; do case $each in --*) ;; *) cp "$each" "$RELEASE_FOLDER" ;; esac; done
`;

/** `origin` is the repository that has `tag`. The release's files end up in `assets`. */
export function workflowRunner({ origin, tag, top, assets }) {
  const { jobs } = parse(run(['git', 'show', `${tag}:.github/workflows/release.yml`], origin));
  const [bin, artifacts] = ['bin', 'artifacts'].map((name) => path.join(top, name));
  fs.mkdirSync(bin);
  fs.writeFileSync(path.join(bin, 'gh'), GH, { mode: 0o755 });
  // The job `test` is `.ci/run` on every system, which is not rehearsed.
  const passed = new Set(['test']);

  return function runJob(name, { token = '' } = {}) {
    for (const needed of jobs[name].needs ?? []) assert(passed.has(needed), `${name} waits for ${needed}`);
    const workspace = fs.mkdtempSync(path.join(top, `${name}-`));
    const copy = (from, to) => fs.cpSync(from, to, { recursive: true });
    const result = runSteps(jobs[name].steps, {
      workspace,
      env: {
        ...process.env,
        PATH: [bin, process.env.PATH].join(path.delimiter),
        GITHUB_REF_NAME: tag,
        GITHUB_SERVER_URL: 'https://github.com',
        GITHUB_REPOSITORY: REPOSITORY,
        RELEASE_FOLDER: assets,
        npm_config_userconfig: `${workspace}.npmrc`,
      },
      context: {
        'matrix.os': process.platform,
        'github.token': 'token',
        'github.repository': REPOSITORY,
        'secrets.NPM_TOKEN': token,
        // Provenance can be signed only on GitHub.
        "github.event.repository.visibility == 'public'": 'false',
      },
      actions: {
        'actions/checkout': () => run(['git', 'clone', '--quiet', '--branch', tag, origin, '.'], workspace),
        'actions/setup-node': () => {},
        'actions/upload-artifact': (inputs) =>
          copy(path.join(workspace, inputs.path), path.join(artifacts, inputs.name)),
        'actions/download-artifact': (inputs) => {
          for (const each of inputs.name ? [inputs.name] : fs.readdirSync(artifacts))
            copy(path.join(artifacts, each), workspace);
        },
      },
    });
    if (result.status === 0) passed.add(name);
    return result;
  };
}
