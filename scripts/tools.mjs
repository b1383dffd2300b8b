// Installs the workspaces that the arguments name, as the lock file has them, unless they are there already.
// `.npmrc` keeps them out of a plain `npm ci` or `npm install`, so that pre-commit and the Action get only the build's needs.
import fs from 'node:fs';
import path from 'node:path';
import { npmInRoot, ROOT } from './support/project.mjs';

const { packages } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'));

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = path.join(ROOT, folder, 'package.json');
  return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === packages[folder]?.version;
}

const isComplete = (workspace) => Object.keys(packages[workspace].devDependencies).every(isInstalled);
const workspaces = process.argv.slice(2);
if (!['', ...workspaces].every(isComplete)) {
  const chosen = ['--workspaces', '--include-workspace-root', ...workspaces.map((folder) => `--workspace=${folder}`)];
  npmInRoot('install', '--no-save', ...chosen);
}
