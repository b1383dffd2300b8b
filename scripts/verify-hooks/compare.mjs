// The old hooks and the block on the same bytes: a clean tree, and then samples of its files with a fault in each.

import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { chance } from '../verify-broken/random.mjs';
import { clone } from './clone.mjs';
import { configsOf } from './configs.mjs';
import { FAULTS } from './faults.mjs';

const without = (names, others) => names.filter((name) => !others.includes(name));

function isText(bytes) {
  return bytes.length > 1 && bytes.at(-1) === 0x0a && !bytes.includes(0) && isUtf8(bytes);
}

function onCleanTree({ files, git, failing }, config) {
  const failed = failing(config, files, ['--all-files']);
  git('reset', '--quiet', '--hard');
  return failed;
}

function withFault(text, fault, random) {
  const at = random.pick(Array.from(text.matchAll(/\r?\n/g), ({ index }) => index));
  return fault.seed(text.slice(0, at), text.slice(at), random);
}

function onSample({ at, failing }, { old, block }, fault, sample, random) {
  const originals = sample.map((name) => fs.readFileSync(at(name), 'utf8'));
  const seeded = originals.map((text) => withFault(text, fault, random));
  const write = (texts) => {
    for (const [index, name] of sample.entries()) fs.writeFileSync(at(name), texts[index]);
  };
  // check-merge-conflict does nothing unless these two exist.
  const merge = fault.isInMerge ? ['.git/MERGE_HEAD', '.git/MERGE_MSG'].map(at) : [];
  for (const file of merge) fs.writeFileSync(file, '');
  const [before, after] = [old, block].map((config) => {
    write(seeded);
    return { failed: failing(config, sample), texts: sample.map((name) => fs.readFileSync(at(name), 'latin1')) };
  });
  for (const file of merge) fs.rmSync(file);
  write(originals);
  return {
    name: fault.name,
    seeded: sample.length,
    caught: before.failed.length,
    missed: without(before.failed, after.failed),
    extra: without(after.failed, before.failed),
    unlike: sample.filter((name, index) => before.failed.includes(name) && before.texts[index] !== after.texts[index]),
  };
}

export function compare(source, size, seed) {
  const work = clone(source);
  const configs = configsOf(fs.readFileSync(work.at('.pre-commit-config.yaml'), 'utf8'));
  const commit = work.git('rev-parse', '--short=8', 'HEAD');
  const [old, block] = [configs.old, configs.block].map((config) => onCleanTree(work, config));
  const clean = {
    name: 'none',
    seeded: 0,
    caught: old.length,
    missed: without(old, block),
    extra: without(block, old),
    unlike: [],
  };
  const passing = without(work.files, [...old, ...block]).filter((name) => isText(fs.readFileSync(work.at(name))));
  const faults = FAULTS.filter(({ hooks }) => hooks.some((name) => configs.names.includes(name))).map((fault) => {
    const random = chance(seed, fault.name);
    return onSample(work, configs, fault, random.shuffled(passing).slice(0, size), random);
  });
  work.remove();
  return { commit, files: work.files.length, hooks: configs.names, clean, faults };
}
