// Installs what the build needs and the workspaces that the arguments name, as the lock file has them, unless they are
// there already. `.npmrc` keeps workspaces out of a plain install, which is what pre-commit runs.
import fs from 'node:fs';
import path from 'node:path';
import { nodeInRoot, ROOT } from './support/project.mjs';

/** An npm that installs this package hands its own settings down to the one that runs here. */
const OWN_SETTINGS = [
  ...['--global=false', '--location=project', '--prefix', ROOT, '--dry-run=false', '--install-links=false'],
  ...[
    '--package-lock',
    '--no-save',
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ],
];

const { packages } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'));

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = path.join(ROOT, folder, 'package.json');
  return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === packages[folder].version;
}

const isComplete = (workspace) => Object.keys(packages[workspace].devDependencies).every(isInstalled);
const workspaces = process.argv.slice(2);
if (!['', ...workspaces].every(isComplete)) {
  const named = workspaces.map((folder) => `--workspace=${folder}`);
  const chosen = named.length > 0 ? ['--workspaces', '--include-workspace-root', ...named] : ['--workspaces=false'];
  nodeInRoot(process.env.npm_execpath, 'install', ...chosen, ...OWN_SETTINGS);
}
