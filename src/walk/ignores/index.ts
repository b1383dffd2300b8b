import type { Notice } from '../../core/base/notices.js';
import { type Pattern, PatternSet } from '../attributes/pattern-set.js';
import type { PatternFile } from '../pattern-file.js';

export interface IgnoreRule {
  /** The file that holds it, or the flag. */
  readonly source: string;
  readonly line: number;
  readonly text: string;
}

/** Trailing spaces do not count, unless a backslash keeps them. */
function trimmed(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ') end--;
  let backslashes = 0;
  while (line[end - 1 - backslashes] === '\\') backslashes++;
  return line.slice(0, end + (backslashes % 2));
}

function patternsOf({ source, lines }: PatternFile): Pattern<IgnoreRule>[] {
  const patterns: Pattern<IgnoreRule>[] = [];
  for (let index = 0; index < lines.length; index++) {
    const text = trimmed(lines[index]);
    if (text === '' || text.startsWith('#')) continue;
    patterns.push({ glob: text.startsWith('!') ? text.slice(1) : text, meaning: { source, line: index + 1, text } });
  }
  return patterns;
}

/** The ignore rules that reach one directory. */
export class IgnoreRules {
  constructor(
    private readonly patterns: PatternSet<IgnoreRule> = new PatternSet(),
    /** The first of their files that could not be read. */
    readonly error?: Notice,
  ) {}

  /** Adds files whose patterns start from this directory, the strongest last. */
  with(files: readonly PatternFile[]): IgnoreRules {
    if (files.length === 0) return this;
    const error = this.error ?? files.find((file) => file.error)?.error;
    return new IgnoreRules(this.patterns.with(files.flatMap(patternsOf)), error);
  }

  enter(name: string): IgnoreRules {
    const patterns = this.patterns.enter(name);
    return patterns === this.patterns ? this : new IgnoreRules(patterns, this.error);
  }

  /** The rule that ignores an entry, if the last one to match does. */
  ignoring(name: string, isDirectory: boolean): IgnoreRule | undefined {
    const rules = this.patterns.matching(name, isDirectory);
    return rules.length === 0 || rules[0].text.startsWith('!') ? undefined : rules[0];
  }
}
