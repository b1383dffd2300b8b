// Fills dist/ in the quickest way. npm runs this when it installs in a clone, installs from git or packs; so does the Action.
import fs from 'node:fs';
import { buildCodeCache } from './build-code-cache.mjs';
import { fingerprintOf } from './support/fingerprint.mjs';
import { nodeInRoot, ROOT } from './support/project.mjs';
import { takePublishedBuild } from './support/published.mjs';

/** One install from git runs this twice: for the clone's own install, and for packing it. */
const PREPARED = 'node_modules/.trimline-prepared';

process.chdir(ROOT);
if (!fs.existsSync(PREPARED) || fs.readFileSync(PREPARED, 'utf8') !== fingerprintOf(ROOT)) {
  if (takePublishedBuild()) {
    buildCodeCache();
  } else {
    // The Action and a global install from git come here with no package installed.
    if (!fs.existsSync('node_modules/esbuild')) nodeInRoot('scripts/tools.mjs');
    nodeInRoot('scripts/build.mjs');
  }
  fs.mkdirSync('node_modules', { recursive: true });
  fs.writeFileSync(PREPARED, fingerprintOf(ROOT));
}
