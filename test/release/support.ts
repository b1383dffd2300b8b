import fs from 'node:fs';
import path from 'node:path';
import { ROOT, sandbox } from '../support/sandbox.js';

/** A small project with our scripts. Its `prepare` makes a dist/ of one file. */
export function smallProject() {
  const manifest = { name: 'trimline', version: '1.2.3', scripts: { prepare: 'node build.cjs' } };
  const box = sandbox({
    'package.json': `${JSON.stringify(manifest, null, 2)}\n`,
    'package-lock.json': JSON.stringify({ name: 'trimline', version: '1.2.3', lockfileVersion: 3, packages: {} }),
    'tsconfig.json': '{}',
    'src/main.js': 'ours',
    'build.cjs': "require('node:fs').cpSync('src/main.js', 'dist/main.js');",
    '.gitignore': 'dist/\n',
    'README.md': 'Above.\n\n<!-- unpublished -->\nNot yet.\n<!-- /unpublished -->\n\nBelow.\n',
  });
  for (const folder of ['scripts/release', 'scripts/support'])
    fs.cpSync(path.join(ROOT, folder), box.at(folder), { recursive: true });
  Object.assign(box.env, { npm_execpath: process.env.npm_execpath, npm_config_update_notifier: 'false' });
  return box;
}
