#!/usr/bin/env node
// Starts the bundle with a V8 code cache: the one that the build left beside it, or else one in the user's cache folder.
// V8 takes a damaged cache, and Node 20 one from another release, and then crashes, so both are ruled out here.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const BUNDLE = path.join(__dirname, '..', 'dist', 'trimline.cjs');
const LABEL_SIZE = 256;
const CHUNK_SIZE = 64 * 1024;
/** Enough for a few versions of Node and of trimline side by side. */
const CACHES_KEPT = 8;
const MAIN_COMMANDS = ['check', 'fix', 'filter', '--staged'];

/** @type {(descriptor: number, into: Buffer, position: number) => Buffer} */
function read(descriptor, into, position) {
  let size = 0;
  for (let count = -1; count !== 0 && size < into.length; size += count)
    count = fs.readSync(descriptor, into, size, into.length - size, position + size);
  return into.subarray(0, size);
}

// scripts/build-layout.mjs describes it. It stays open, so that its libraries outlast an upgrade in mid-run.
const bundle = fs.openSync(BUNDLE);
const bundleSize = fs.fstatSync(bundle).size;
/** Our code and then its cache are read into the same memory, since fresh memory costs more than the reading. */
const room = Buffer.allocUnsafeSlow(2 * bundleSize);
/** @type {() => string} */
const readEnding = () => read(bundle, Buffer.allocUnsafe(LABEL_SIZE), bundleSize - LABEL_SIZE).latin1Slice();
const ending = readEnding();
const words = ending.slice(ending.lastIndexOf('// ')).trimEnd().split(' ');
const buildId = words.at(-1);
const offsets = words.slice(1, -1).map(Number);
/** The offsets count LF endings, which git may have converted where the package is committed. */
const unconverted = ending.endsWith('\r\n') && fs.readFileSync(BUNDLE, 'latin1').replaceAll('\r\n', '\n');

/** The text of the bundle's function at this place. @type {(place: number, memory?: Buffer) => string} */
function functionAt(place, memory) {
  const start = offsets[place];
  const size = offsets[place + 1] - start - ','.length;
  if (unconverted) return unconverted.slice(start, start + size);
  return read(bundle, memory?.subarray(0, size) ?? Buffer.allocUnsafeSlow(size), start).latin1Slice();
}

/** @type {(index: number) => string} */
function libraryAt(index) {
  if (readEnding() !== ending) throw new Error('trimline was overwritten while it ran: start it again');
  return functionAt(index + 1);
}

const source = functionAt(0, room);

/** @type {<T>(action: () => T) => T | undefined} */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The executable's size tells a distribution's Node from the official one. */
const identity = [
  buildId,
  process.version,
  process.platform,
  process.arch,
  attempt(() => fs.statSync(process.execPath).size),
].join('-');

/**
 * A cache file holds the code twice, since comparing the copies is much quicker than loading a checksum's library, and
 * then a label: the identity, and the commands whose code is in it.
 * @type {(file: string) => { code: Buffer, commands: string[] } | undefined}
 */
function load(file) {
  const descriptor = fs.openSync(file);
  try {
    const size = (fs.fstatSync(descriptor).size - LABEL_SIZE) / 2;
    const chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    const label = read(descriptor, chunk, 2 * size).latin1Slice();
    const [maker, ...commands] = label.trimEnd().split(' ');
    if (maker !== identity || size > room.length) return undefined;
    const code = read(descriptor, room.subarray(0, size), 0);
    for (let at = 0; at < size; at += CHUNK_SIZE) {
      const part = code.subarray(at, at + CHUNK_SIZE);
      if (!part.equals(read(descriptor, chunk.subarray(0, part.length), size + at))) return undefined;
    }
    return { code, commands };
  } finally {
    fs.closeSync(descriptor);
  }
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
    fs.rmSync(draft, { force: true });
  }
}

/** @type {() => string} */
function userCacheFile() {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, NODE_OPTIONS } = process.env;
  const bases = [XDG_CACHE_HOME, process.platform === 'win32' ? LOCALAPPDATA : HOME && `${HOME}/.cache`];
  const base = bases.find((each) => each && path.isAbsolute(each));
  // V8 refuses a cache that was made under other flags, so each set of them has its own.
  let flags = 0;
  for (const byte of Buffer.from(`${NODE_OPTIONS ?? ''}${process.execArgv}`)) flags = (flags * 31 + byte) >>> 0;
  return path.join(base, 'trimline', 'code', `${identity}-${flags}`);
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
  for (const { file } of dated.slice(CACHES_KEPT)) fs.rmSync(file);
}

const shipped = attempt(() => load(`${BUNDLE}.cache`));
const userFile = shipped ? undefined : attempt(userCacheFile);
const cache = shipped ?? attempt(() => (userFile && isOurs(userFile) ? load(userFile) : undefined));
const script = new vm.Script(source, { filename: BUNDLE, cachedData: cache?.code });

// V8 compiles a function when it first runs, so the user's cache grows with the first run of each main command.
const command = MAIN_COMMANDS.findLast((word) => process.argv.includes(word)) ?? 'other';
const commands = cache && !script.cachedDataRejected ? cache.commands : [];
const isToBeSaved = Boolean(
  userFile && !commands.includes(command) && attempt(() => prepareFolder(path.dirname(userFile))),
);

const loaded = {};
script.runInThisContext()(loaded, require, libraryAt);
const compiled = { source, cachedData: cache?.code, isToBeSaved };
loaded.exports.internal.main({ script: __filename, compiled }).then((exitCode) => {
  process.exitCode = exitCode;
  if (isToBeSaved) {
    attempt(() => save(userFile, [...commands, command]));
    attempt(() => removeOldest(path.dirname(userFile)));
  }
  // All is written by now, except to a Windows console, so there is no need to wait for Node to tidy up.
  if (process.platform !== 'win32') process.exit();
});
