// Makes one executable that needs no Node, for this system, in build/: a copy of this Node with the bundle injected.
// Beside it go the licences of all that it holds.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import postject from 'postject';
import { ROOT } from './support/project.mjs';

process.chdir(ROOT);
const folder = process.argv[2] ?? 'build';
const at = (name) => path.resolve(folder, name);
const executable = at(process.platform === 'win32' ? 'trimline.exe' : 'trimline');
const isMac = process.platform === 'darwin';
const [main, config, blob] = ['main.cjs', 'sea.json', 'sea.blob'].map(at);

/** Where Node's own archives for Windows and for other systems have it, and where packages for Linux put it. */
const NODE_LICENCES = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE', '../share/licenses/nodejs/LICENSE'];

function nodeLicence() {
  const text = NODE_LICENCES.map((name) => path.resolve(path.dirname(process.execPath), name))
    .filter((file) => fs.existsSync(file))
    .map((file) => fs.readFileSync(file, 'utf8'))
    .find((each) => each.startsWith('Node.js is licensed'));
  if (text === undefined)
    console.warn(`Found no licence near ${process.execPath}: add Node's before you pass this on.`);
  return text === undefined ? [] : [`Node.js ${process.version}\n\n${text}`];
}

fs.mkdirSync(folder, { recursive: true });
const licences = [`trimline\n\n${fs.readFileSync('LICENSE', 'utf8')}`, fs.readFileSync('dist/LICENSES.txt', 'utf8')];
fs.writeFileSync(at('trimline.LICENSES.txt'), [...licences, ...nodeLicence()].join('\n----\n\n'));
fs.writeFileSync(
  main,
  `const loaded = {};
((module) => { ${fs.readFileSync('dist/trimline.cjs', 'utf8')} })(loaded);
loaded.exports.internal.main().then((exitCode) => { process.exitCode = exitCode; });
`,
);
fs.writeFileSync(
  config,
  JSON.stringify({ main: 'main.cjs', output: 'sea.blob', disableExperimentalSEAWarning: true, useCodeCache: true }),
);
execFileSync(process.execPath, ['--experimental-sea-config', 'sea.json'], { cwd: folder, stdio: 'pipe' });

fs.rmSync(executable, { force: true });
fs.copyFileSync(process.execPath, executable);
fs.chmodSync(executable, 0o755);
// macOS refuses a binary whose signature no longer fits, so it is taken off and an ad-hoc one put on.
if (isMac) execFileSync('codesign', ['--remove-signature', executable]);
await postject.inject(executable, 'NODE_SEA_BLOB', fs.readFileSync(blob), {
  sentinelFuse: 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2',
  machoSegmentName: 'NODE_SEA',
});
if (isMac) execFileSync('codesign', ['--sign', '-', executable]);
for (const file of [main, config, blob]) fs.rmSync(file);
console.log(`Built ${executable}`);
