// At a released commit, the build is taken from the published package.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildDigest, builtFiles, sourcesDigest } from './fingerprint.mjs';
import { ROOT } from './project.mjs';

/** The fingerprint of the last release, which `npm run release` commits. */
export const RELEASE_FILE = 'release.json';

const readJson = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, name), 'utf8'));

/** Unpacks into `package/`. Unlike an install, this runs nothing of the package's and fetches nothing that it asks for. */
function download(spec, folder) {
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'pipe' });
  const settings = [
    '--pack-destination',
    folder,
    '--dry-run=false',
    '--ignore-scripts',
    '--loglevel=error',
    '--fetch-retries=0',
  ];
  run(process.execPath, process.env.npm_execpath, 'pack', spec, ...settings);
  run(
    'tar',
    '-xzf',
    fs.readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

/**
 * Fills dist/ and returns true if these are the sources of a release, and the registry has the very bytes that they
 * build. So a commit decides what runs, whoever owns the name on the registry.
 */
export function takePublishedBuild() {
  const release = fs.existsSync(path.join(ROOT, RELEASE_FILE)) && readJson(RELEASE_FILE);
  if (!release || release.sources !== sourcesDigest(ROOT)) return false;
  const { name, version } = readJson('package.json');
  const spec = `${name}@${version}`;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-published-'));
  const unpacked = path.join(folder, 'package');
  try {
    download(spec, folder);
    if (buildDigest(unpacked) !== release.build) throw new Error(`it is not the build that ${RELEASE_FILE} names`);
    fs.rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
    for (const file of builtFiles(unpacked)) fs.cpSync(path.join(unpacked, file), path.join(ROOT, file));
    console.error(`Took the build from the published ${spec}.`);
    return true;
  } catch (error) {
    const reason = /^npm (?:ERR!|error) .*/m.exec(error.message)?.[0] ?? error.message.split('\n')[0];
    console.error(`Building, since the published ${spec} cannot be used: ${reason}`);
    return false;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
