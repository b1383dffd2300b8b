/** Replays each checkout's latest commits under a baseline, and holds the findings shown as new against git's diffs. */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { WORK } from '../support/clone.mjs';
import { replay } from './replay.mjs';

const { values, positionals } = parseArgs({
  options: { commits: { type: 'string', default: '200' }, age: { type: 'string', default: '1' } },
  allowPositionals: true,
});

try {
  if (positionals.length === 0) throw new Error('usage: npm run verify:baseline -- CHECKOUT… [--commits N] [--age N]');
  for (const source of positionals.map((each) => path.resolve(each))) {
    const { twins, wrong, missed, ...counts } = replay(source, Number(values.commits), Number(values.age));
    const lists = { 'on a twin': twins, 'on an old line': wrong, missed };
    const numbers = [...Object.entries(counts), ...Object.entries(lists).map(([name, list]) => [name, list.length])];
    console.log(`${path.basename(source)}: ${numbers.map(([name, number]) => `${number} ${name}`).join(', ')}`);
    for (const [name, list] of Object.entries(lists))
      for (const place of list.slice(0, 20)) console.log(`  ${name}: ${place}`);
    if (twins.length + wrong.length + missed.length > 0) process.exitCode = 1;
  }
} finally {
  fs.rmSync(WORK, { recursive: true, force: true });
}
