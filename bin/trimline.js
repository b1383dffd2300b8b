#!/usr/bin/env node
// Starts the bundle with a V8 code cache: the one that the build left beside it, or else one in the user's cache folder.
// V8 takes a damaged cache, and Node 20 one from another release, and then crashes, so both are ruled out here.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const BUNDLE = path.join(__dirname, '..', 'dist', 'trimline.cjs');
const LABEL_SIZE = 256;
/** Enough for a few versions of Node and of trimline side by side. */
const CACHES_KEPT = 8;
const MAIN_COMMANDS = ['check', 'fix', 'filter', '--staged'];

// The file is one function, a call of it, and a last line that names the build. Only the function is compiled.
const bundle = fs.readFileSync(BUNDLE, 'latin1');
const source = bundle.slice(0, bundle.lastIndexOf('(module, require);'));
const buildId = bundle.slice(bundle.lastIndexOf('// ') + '// '.length).trimEnd();

/** @type {<T>(action: () => T) => T | undefined} */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const identity = [
  buildId,
  // Git may have converted the bundle's line endings, where the package is committed.
  source.length,
  // Electron patches its V8 under one version of Node, and on macOS the file below is only a stub.
  process.versions.electron ?? process.version,
  process.platform,
  process.arch,
  // This tells a distribution's Node from the official one.
  attempt(() => fs.statSync(process.execPath).size),
].join('-');

/**
 * A cache file holds the code twice, since comparing the copies is much quicker than loading a checksum's library, and
 * then a label: the identity, and the commands whose code is in it.
 * @type {(file: string) => { code: Buffer, commands: string[] } | undefined}
 */
function load(file) {
  const bytes = fs.readFileSync(file);
  const size = (bytes.length - LABEL_SIZE) / 2;
  const label = bytes.toString('latin1', 2 * size);
  const [maker, ...commands] = label.trimEnd().split(' ');
  const code = bytes.subarray(0, size);
  return maker === identity && code.equals(bytes.subarray(size, 2 * size)) ? { code, commands } : undefined;
}

/** @type {(file: string, commands: string[]) => void} */
function save(file, commands) {
  const code = script.createCachedData();
  const label = Buffer.from([identity, ...commands].join(' ').padEnd(LABEL_SIZE));
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([code, code, label]), { flag: 'wx', mode: 0o644 });
    fs.renameSync(draft, file);
  } finally {
    // On Windows, `rmSync` of some releases of Node 24 fails for a path beyond ASCII.
    attempt(() => fs.unlinkSync(draft));
  }
}

/** @type {() => string | undefined} */
function userCacheFile() {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, NODE_OPTIONS } = process.env;
  const bases = [XDG_CACHE_HOME, process.platform === 'win32' ? LOCALAPPDATA : HOME && `${HOME}/.cache`];
  const base = bases.find((each) => each && path.isAbsolute(each));
  // V8 refuses a cache that was made under other flags, so each set of them has its own.
  let flags = 0;
  for (const byte of Buffer.from(`${NODE_OPTIONS ?? ''}${process.execArgv}`)) flags = (flags * 31 + byte) >>> 0;
  return base && path.join(base, 'trimline', 'code', `${identity}-${flags}`);
}

/** Under sudo, HOME may be another user's, whose code must not be run. @type {(file: string) => boolean} */
const isOurs = (file) => process.geteuid === undefined || fs.statSync(file).uid === process.geteuid();

/** @type {(folder: string) => boolean} */
function prepareFolder(folder) {
  if (!fs.existsSync(folder)) {
    if (folder === path.dirname(folder) || !prepareFolder(path.dirname(folder))) return false;
    fs.mkdirSync(folder, 0o700);
  }
  fs.accessSync(folder, fs.constants.W_OK);
  // What root made in another's folder would stand in that user's way.
  return process.geteuid?.() !== 0 || isOurs(folder);
}

/** @type {(folder: string) => void} */
function removeOldest(folder) {
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const dated = files.map((file) => ({ file, time: fs.statSync(file).mtimeMs })).sort((a, b) => b.time - a.time);
  for (const { file } of dated.slice(CACHES_KEPT)) fs.unlinkSync(file);
}

const shipped = attempt(() => load(`${BUNDLE}.cache`));
const userFile = shipped ? undefined : userCacheFile();
const cache = shipped ?? attempt(() => (userFile && isOurs(userFile) ? load(userFile) : undefined));
const script = new vm.Script(source, { filename: BUNDLE, cachedData: cache?.code });

// V8 compiles a function when it first runs, so the user's cache grows with the first run of each main command.
const command = MAIN_COMMANDS.findLast((word) => process.argv.includes(word)) ?? 'other';
const commands = cache && !script.cachedDataRejected ? cache.commands : [];
const isToBeSaved = Boolean(
  userFile && !commands.includes(command) && attempt(() => prepareFolder(path.dirname(userFile))),
);

/** @typedef {{ internal: { main(launch: import('../src/cli/invocation.js').Launch): Promise<number> } }} Bundle */
const loaded = /** @type {{ exports: Bundle }} */ ({});
script.runInThisContext()(loaded, require);
const compiled = { source, cachedData: cache?.code, isToBeSaved };
loaded.exports.internal.main({ script: __filename, compiled }).then((exitCode) => {
  process.exitCode = exitCode;
  if (userFile && isToBeSaved) {
    attempt(() => save(userFile, [...commands, command]));
    attempt(() => removeOldest(path.dirname(userFile)));
  }
  // All is written by now, except to a Windows console, so there is no need to wait for Node to tidy up.
  if (process.platform !== 'win32') process.exit();
});
