// The block of docs/migrating.md, cut down as the manual tells a user to.

import fs from 'node:fs';
import { parse } from 'yaml';

const read = (name) => fs.readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8');

const LINES = read('docs/migrating.md')
  .match(/^## pre-commit-hooks\n.*?```yaml\n(.*?)```/ms)[1]
  .split('\n');
const MANIFEST = parse(read('.pre-commit-hooks.yaml'));

const namesOn = (line) => line.match(/ # (.*)/)?.[1].split(', ') ?? [];

/** The old hooks, as the block's comments name them. */
export const NAMES = [...new Set(LINES.flatMap(namesOn))];

/** The entries for someone who had these hooks, with what the manifest adds. An entry with no hook left is dropped. */
export function entriesFor(names) {
  const isWanted = (line) => namesOn(line).some((name) => names.includes(name));
  const [head, ...entries] = LINES.join('\n').split(/\n(?= *- id:)/);
  const rules = entries.find((entry) => entry.includes('&rules'));
  const kept = entries
    .filter((entry) => (entry.includes('*rules') ? rules : entry).split('\n').some(isWanted))
    .flatMap((entry) => entry.split('\n').filter((line) => namesOn(line).length === 0 || isWanted(line)));
  const hooks = parse([head, ...kept].join('\n')).repos[0].hooks ?? [];
  return hooks.map((hook) => ({ ...MANIFEST.find(({ id }) => id === hook.id), ...hook }));
}
