// Digests of what a build is made from and of what it makes. The build is reproducible, so the first decides the second.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const SOURCE_FOLDERS = ['src', 'scripts'];
const SOURCE_FILES = ['package.json', 'package-lock.json', 'tsconfig.json'];
const KERNEL = ['src/core/simd/kernel.wasm', 'src/core/simd/lexer.wasm'];
/** It holds for one Node alone, and differs from build to build. */
const CODE_CACHE = 'dist/trimline.cjs.cache';

/** The regular files below a folder, in the same order and spelling on every system. */
export function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  const names = fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return filesIn(path.join(folder, entry.name)).map((name) => `${entry.name}/${name}`);
    return entry.isFile() ? entry.name : [];
  });
  return names.sort();
}

const filesBelow = (root, folder) => filesIn(path.join(root, folder)).map((name) => `${folder}/${name}`);

function digestOf(root, names) {
  const hash = createHash('sha256');
  for (const name of names) {
    const bytes = fs.readFileSync(path.join(root, name));
    hash.update(`${name}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex');
}

export const builtFiles = (root) => filesBelow(root, 'dist').filter((name) => name !== CODE_CACHE);
export const buildDigest = (root) => digestOf(root, builtFiles(root));

export function sourcesDigest(root) {
  const names = SOURCE_FOLDERS.flatMap((folder) => filesBelow(root, folder)).filter((name) => !KERNEL.includes(name));
  return digestOf(root, [...SOURCE_FILES, ...names]);
}

/** The text of a fingerprint's file. */
export const fingerprintOf = (root) =>
  `${JSON.stringify({ sources: sourcesDigest(root), build: buildDigest(root) }, null, 2)}\n`;
