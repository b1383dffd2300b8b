/** Runs each checkout's old hooks and the block of docs/migrating.md through pre-commit, and compares their verdicts. */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { WORK } from '../support/clone.mjs';
import { compare } from './compare.mjs';

const COLUMNS = ['seeded', 'old hooks', 'missed', 'extra', 'other bytes'];
const printRow = (name, cells) => console.log(name.padEnd(24) + cells.map((cell) => `${cell}`.padStart(13)).join(''));

try {
  const { values, positionals } = parseArgs({
    options: { sample: { type: 'string', default: '50' }, seed: { type: 'string', default: '1' } },
    allowPositionals: true,
  });
  if (positionals.length === 0 || !/^[1-9]\d*$/.test(values.sample))
    throw new Error('usage: npm run verify:hooks -- CHECKOUT… [--sample N] [--seed N]');
  for (const source of positionals.map((each) => path.resolve(each))) {
    const { commit, files, hooks, clean, faults } = compare(source, Number(values.sample), values.seed);
    console.log(`\n${path.basename(source)} at ${commit}, ${files} files: ${hooks.join(', ')}`);
    printRow('fault', COLUMNS);
    for (const { name, seeded, caught, missed, extra, unlike } of [clean, ...faults]) {
      printRow(name, [seeded, caught, missed.length, extra.length, unlike.length]);
      for (const file of missed) console.log(`  missed: ${file}`);
      for (const file of extra) console.log(`  extra: ${file}`);
      if (missed.length > 0) process.exitCode = 1;
    }
    if (clean.extra.length > 0) process.exitCode = 1;
  }
} finally {
  fs.rmSync(WORK, { recursive: true, force: true });
}
