/** Finds the real files of a language. */
import fs from 'node:fs';
import path from 'node:path';
import { remembering } from './tools.mjs';

const MAX_BYTES = 40_000;

const filesUnder = remembering((root) => {
  const files = [];
  for (const folders = fs.existsSync(root) ? [root] : []; folders.length > 0; ) {
    const folder = folders.pop();
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && entry.name !== '.git') folders.push(path.join(folder, entry.name));
      else if (entry.isFile()) files.push(path.join(folder, entry.name));
    }
  }
  return files.sort();
});

/** Up to `limit` of the files under `roots` whose names match, evenly spread over all that are found. */
export function corpusOf(roots, names, limit) {
  const files = roots
    .flatMap((root) => filesUnder(root))
    .filter((file) => names.test(path.basename(file)) && fs.statSync(file).size <= MAX_BYTES);
  const count = Math.min(limit, files.length);
  return Array.from({ length: count }, (_, index) => {
    const source = files[Math.floor((index * files.length) / count)];
    return { source, name: path.basename(source), text: fs.readFileSync(source, 'latin1') };
  });
}
