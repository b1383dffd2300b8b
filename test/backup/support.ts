import fs from 'node:fs';
import path from 'node:path';
import { has, isWindows } from '../support/platform.js';

export const stateOf = (box) => path.join(box.home, isWindows ? 'trimline' : '.local/state/trimline');
/** The directories of all runs, oldest first. */
export const runsOf = (box) =>
  fs
    .readdirSync(path.join(stateOf(box), 'runs'))
    .sort()
    .map((name) => path.join(stateOf(box), 'runs', name));
export const runsIn = (box, cwd = '.') => box.run(['undo', '--list'], { cwd }).stdout.match(/^\d\S+/gm) ?? [];
export const strays = (box) => fs.readdirSync(box.dir, { recursive: true }).filter((name) => name.endsWith('.tmp'));

/** The call that ends the writing of a plain file. */
export const REPLACING = has('renames') ? 'renameSync' : 'ftruncateSync';

/** A fault that kills the process just before that call. */
export const killAt = (call, nth) =>
  `let calls = 0; const real = fs.${call}; fs.${call} = (...args) => (++calls === ${nth} && process.kill(process.pid, 'SIGKILL'), real(...args));`;

/** A fault that lets the next ones ask for `names.get(descriptor)`. */
const NAME_DESCRIPTORS = `
  const names = new Map();
  const open = fs.openSync;
  fs.openSync = (file, ...rest) => {
    const descriptor = open(file, ...rest);
    names.set(descriptor, require('node:path').basename(String(file)));
    return descriptor;
  };`;

/** A fault that prints each sync, rename, truncation and marker to stderr. */
export const TRACE = `${NAME_DESCRIPTORS}
  for (const [call, at] of [['fsync', 0], ['ftruncate', 0], ['rename', 1], ['writeFile', 0]]) {
    const real = fs[call + 'Sync'];
    fs[call + 'Sync'] = (...args) => {
      fs.writeSync(2, call + ' ' + (names.get(args[at]) ?? require('node:path').basename(String(args[at]))) + '\\n');
      return real(...args);
    };
  }`;

/** A fault that lets the first write to the file `a` get halfway, and fails all writes to it from then on. */
export const FILL_DISK = `${NAME_DESCRIPTORS}
  const write = fs.writeSync;
  let isFull = false;
  fs.writeSync = (descriptor, bytes, offset, length, position) => {
    if (names.get(descriptor) !== 'a') return write(descriptor, bytes, offset, length, position);
    if (!isFull) write(descriptor, bytes, offset, length >> 1, position);
    isFull = true;
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  };`;
