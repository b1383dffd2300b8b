/** Cures a clone of each checkout, compares fresh clones of the result, and merges real commits across the clean-up. */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { WORK } from '../support/clone.mjs';
import { replay } from './replay.mjs';
import { measureCure } from './verdicts.mjs';

const { values, positionals } = parseArgs({
  options: { commits: { type: 'string', default: '25' } },
  allowPositionals: true,
});
const COLUMNS = ['with CR', 'modified', 'disputed', 'branches', 'conflicted', 'with driver', 'altered'];
const printRow = (name, cells) => console.log(name.padEnd(28) + cells.map((cell) => `${cell}`.padStart(13)).join(''));

try {
  if (positionals.length === 0) throw new Error('usage: npm run verify:endings -- CHECKOUT… [--commits N]');
  printRow('', COLUMNS);
  for (const source of positionals.map((each) => path.resolve(each))) {
    const { before, after } = measureCure(source);
    const { branches, conflicted, left, altered } = replay(source, Number(values.commits));
    printRow(path.basename(source), [
      `${before.withCr} → ${after.withCr}`,
      `${before.modified} → ${after.modified}`,
      `${before.disputed.length} → ${after.disputed.length}`,
      branches,
      conflicted,
      left.length,
      altered.length,
    ]);
    const faults = [...after.disputed.slice(0, 10), ...left, ...altered.map((commit) => `${commit}: altered`)];
    for (const fault of faults) console.log(`  ${fault}`);
    if (after.modified + faults.length > 0) process.exitCode = 1;
  }
} finally {
  fs.rmSync(WORK, { recursive: true, force: true });
}
