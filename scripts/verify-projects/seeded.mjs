import fs from 'node:fs';
import path from 'node:path';
import { fix, normalize } from '../../dist/trimline.mjs';
import { UNCOUNTED } from './projects.mjs';

/** Puts a space at the end of the last line that holds anything. Links, binary files and empty ones get none. */
function seed(file) {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const text = fs.readFileSync(file, 'latin1');
  const end = text.trimEnd().length;
  if (end === 0 || text.includes('\0')) return false;
  fs.writeFileSync(file, `${text.slice(0, end)} ${text.slice(end)}`, 'latin1');
  return true;
}

/** The project's `.editorconfig` is set aside, so that its exemptions are neither help nor excuse. */
export async function measureSeeded(cwd, tracked, labels) {
  const seeded = tracked.filter((name) => seed(path.join(cwd, name)));
  const settings = { trim_trailing_whitespace: true };
  const fixed = new Set((await fix('.', { cwd, backup: false, editorconfig: false, settings })).fixed);
  const counted = seeded.filter((name) => !UNCOUNTED.test(name) && !labels.unclear?.test(name));
  const foreign = counted.filter((name) => labels.foreign?.test(name));
  const source = counted.filter((name) => !labels.foreign?.test(name));
  const left = source.filter((name) => !fixed.has(name));
  // Given the bytes alone, the library still keeps a space that fell into a string, a block scalar or the like.
  const isSpared = (name) => !normalize(fs.readFileSync(path.join(cwd, name)), settings, { path: name }).changed;
  const spared = left.filter(isSpared);
  return {
    foreign,
    touched: foreign.filter((name) => fixed.has(name)),
    source,
    spared,
    missed: left.filter((name) => !spared.includes(name)),
  };
}
