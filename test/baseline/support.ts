import { config, sandbox } from '../support/sandbox.js';

export const NAME = '.trimline-baseline.json';
export const TRIM = 'trim_trailing_whitespace = true';

/** A repository whose one commit has these files and their baseline. */
export function baselined(files, rules = [TRIM]) {
  const box = sandbox({ '.editorconfig': config(...rules), ...files });
  box.git('init');
  box.run(['check', '--write-baseline']);
  box.git('add', '-A');
  box.git('commit', '-m', 'old findings');
  return {
    ...box,
    /** Where a check finds something new. */
    news: (...args) => box.json(['check', ...args]).findings.map(({ path, line }) => `${path}:${line}`),
  };
}

/** How many findings the baseline accepts in each file. */
export function accepted(box) {
  const counts = {};
  for (const { path, count } of JSON.parse(box.read(NAME)).findings) counts[path] = (counts[path] ?? 0) + count;
  return counts;
}

export const numbered = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index)).join('');
