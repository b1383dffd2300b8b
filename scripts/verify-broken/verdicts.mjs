/** What a planted fault did to a file, by its reader's account. */
import fs from 'node:fs';

export const isBroken = (copy) => copy.verdict === 'rejected' || copy.verdict === 'changed';

/** The kernel reads a `#!` line up to its LF, although the language takes it for a comment. */
const interpreterOf = (file) => /^#![ \t]*([^\n]*?)[ \t]*(?:\n|$)/.exec(fs.readFileSync(file.path, 'latin1'))?.[1];

/** Each file's reading, or undefined where it is refused. */
export const readingsOf = (language, files) =>
  language.read(files).map((reading, index) => reading && { ...reading, interpreter: interpreterOf(files[index]) });

export function compared(before, after) {
  if (after === undefined) return 'rejected';
  if (after.code !== before.code || after.interpreter !== before.interpreter) return 'changed';
  return after.doubt === before.doubt ? 'same' : 'unjudged';
}

export function verdictOn({ language, fault, original, twin }, reading) {
  if (language.variesOn?.includes(fault.name)) return 'unjudged';
  // A visible letter that does harm in any encoding is a typo.
  if (twin && compared(original.reading, twin.reading) !== 'same') return 'unjudged';
  const verdict = compared(original.reading, reading);
  return verdict === 'same' && fault.harmsOthers ? 'unjudged' : verdict;
}
