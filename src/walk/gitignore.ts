import { PatternList } from './patterns.js';

export interface IgnoreRule {
  /** The file that holds it, or the flag. */
  readonly source: string;
  readonly line: number;
  readonly text: string;
}

export type IgnoreList = PatternList<IgnoreRule>;

/** Trailing spaces do not count, unless a backslash keeps them. */
function trimmed(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ') end--;
  return line.slice(0, end < line.length && line[end - 1] === '\\' ? end + 1 : end);
}

export function ignoreListOf(lines: readonly string[], source: string, base: string): IgnoreList {
  const list: IgnoreList = new PatternList(base);
  for (const [index, line] of lines.entries()) {
    const text = trimmed(line);
    if (text !== '' && !text.startsWith('#')) list.add(text.replace(/^!/, ''), { source, line: index + 1, text });
  }
  return list;
}

/** The rule that ignores an entry, if the last one to match does. Later lists win. */
export function ignoringRule(
  lists: readonly IgnoreList[],
  name: string,
  path: string,
  isDirectory: boolean,
): IgnoreRule | undefined {
  for (let index = lists.length - 1; index >= 0; index--) {
    const rules = lists[index].matching(name, path, isDirectory);
    if (rules.length === 0) continue;
    const rule = rules[rules.length - 1];
    return rule.text.startsWith('!') ? undefined : rule;
  }
  return undefined;
}
