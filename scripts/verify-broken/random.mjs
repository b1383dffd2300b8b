import { createHash } from 'node:crypto';
import { seeded } from '../verify-meaning/tools.mjs';

/** Choices that depend on the labels alone, so that one language draws the same with or without the others. */
export function chance(...labels) {
  const random = seeded(createHash('sha1').update(labels.join('/')).digest().readUInt32BE());
  const below = (limit) => Math.floor(random() * limit);
  return {
    below,
    pick: (choices) => choices[below(choices.length)],
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: random() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
