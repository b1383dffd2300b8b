// Needs no package, since it runs before any is installed.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** An npm that installs this package hands its own settings down to the one that runs here. */
const OWN_SETTINGS = ['--global=false', '--location=project', '--prefix', ROOT, '--dry-run=false', '--include=dev'];

/** Prints nothing on stdout, where pre-commit reads the name of the tarball. */
export const nodeInRoot = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });

/** On Windows npm is a batch file, which needs a shell, so its script is run directly. npm says where that is. */
export const npmInRoot = (...args) =>
  nodeInRoot(process.env.npm_execpath, ...args, ...OWN_SETTINGS, '--ignore-scripts', '--no-audit', '--no-fund');
