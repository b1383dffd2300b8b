// A step of the release. A mismatch costs users only time, so it does not stop the release.
import fs from 'node:fs';
import { fingerprintOf } from '../support/fingerprint.mjs';
import { RELEASE_FILE } from '../support/published.mjs';

if (!fs.existsSync(RELEASE_FILE) || fs.readFileSync(RELEASE_FILE, 'utf8') !== fingerprintOf('.')) {
  console.log(
    `::warning::${RELEASE_FILE} does not name this build, so the Action and pre-commit will build this version ` +
      'instead of fetching it. `npm run release` writes that file.',
  );
}
