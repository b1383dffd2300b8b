// npm runs this to build the package when it packs it or installs it from git. It prints nothing on stdout, where
// pre-commit reads the tarball's name.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });

// A global install from git leaves the build's tools out, and hands its own settings down to the npm that runs here.
if (!fs.existsSync(new URL('../node_modules/esbuild', import.meta.url))) {
  const here = ['--global=false', '--location=project', '--prefix', root, '--dry-run=false'];
  node(process.env.npm_execpath, 'ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}
node('scripts/build.mjs');
