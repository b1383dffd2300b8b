/** Samples a language's files, and writes and judges their faulty copies. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { corpusOf } from '../verify-meaning/corpora.mjs';
import { decoded } from '../verify-meaning/tools.mjs';
import { FAULTS } from './faults.mjs';
import { chance } from './random.mjs';
import { leftAloneIn } from './trimline.mjs';
import { readingsOf, verdictOn } from './verdicts.mjs';

/** More files are sampled than a fault needs, since the reader refuses some and many have no place for it. */
const OVERSAMPLING = 5;

/** UTF-8 with LF and no BOM, so that a copy's fault is its only one. */
const isPlain = ({ text }) =>
  text.includes('\n') && !/^\xef\xbb\xbf|[\r\0]/.test(text) && isUtf8(Buffer.from(text, 'latin1'));

/** The folders take turns, so that a large one does not crowd out the rest. */
function sampled(folders, names, count, random) {
  return folders
    .flatMap((folder) =>
      random.shuffled(corpusOf([folder], names, count).filter(isPlain)).map((file, turn) => ({ file, turn })),
    )
    .sort((a, b) => a.turn - b.turn)
    .slice(0, count)
    .map(({ file }) => ({ ...file, source: path.resolve(file.source), text: decoded(file.text) }));
}

/** Each file keeps its name, in a folder of its own. */
function written(folder, { source, name }, bytes) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, name), bytes);
  return { source, path: path.join(folder, name), bytes };
}

function originalsOf(language, folder, { folders, files, seed }) {
  const random = chance(seed, language.name);
  const count = files * OVERSAMPLING;
  const sample = language.generate?.(files, random) ?? sampled(folders, language.names, count, random);
  if (sample.length === 0) return [];
  const onDisk = sample.map((file, index) => ({ ...file, ...written(path.join(folder, `${index}`), file, file.text) }));
  const leftAlone = leftAloneIn(folder);
  const taken = onDisk.filter((file) => !leftAlone.has(file.path));
  return readingsOf(language, taken).flatMap((reading, index) => (reading ? [{ ...taken[index], reading }] : []));
}

function planted(fault, originals, limit, random) {
  const plants = [];
  for (const original of random.shuffled(originals)) {
    if (plants.length === limit) break;
    const plant = fault.plant(original.text, random);
    if (plant) plants.push({ ...plant, fault, original });
  }
  return plants;
}

export function copiesOf(language, root, options) {
  const folder = (...names) => path.join(root, language.name, ...names.map(String));
  const originals = originalsOf(language, folder('originals'), options);
  const copies = FAULTS.filter(({ only }) => only?.includes(language.name) ?? true)
    .flatMap((fault) => planted(fault, originals, options.files, chance(options.seed, language.name, fault.name)))
    .map(({ fault, original, at, bytes, twin }, index) => ({
      ...written(folder('copies', index), original, bytes),
      language,
      fault,
      original,
      line: original.text.slice(0, at).split('\n').length,
      twin: twin && written(folder('twins', index), original, twin),
    }));
  const twins = copies.flatMap(({ twin }) => twin ?? []);
  for (const [index, reading] of readingsOf(language, twins).entries()) twins[index].reading = reading;
  return readingsOf(language, copies).map((reading, index) => ({
    ...copies[index],
    verdict: verdictOn(copies[index], reading),
  }));
}
