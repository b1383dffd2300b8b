import type { Buffer } from 'node:buffer';

/** Lines keep their endings, and hold bytes, one a character. */
export interface DiffLine {
  readonly sign: ' ' | '-' | '+';
  readonly text: string;
}

export interface Hunk {
  readonly header: string;
  readonly lines: readonly DiffLine[];
}

const CONTEXT = 3;
/** Past this many changed lines, a search for the shortest diff takes too long to be worth it. */
const SEARCH_LIMIT = 1500;

const linesOf = (bytes: Buffer): string[] => bytes.toString('latin1').match(/[^\n]*\n|[^\n]+/g) ?? [];
const wordsOf = (line: string): string => line.replace(/\s+/g, '');

class Script {
  private readonly lines: DiffLine[] = [];
  private added: string[] = [];

  /** Within one change, a reader expects all the old lines and then all the new. */
  step(old: string | undefined, fresh: string | undefined): void {
    if (old === fresh) this.finish();
    if (old !== undefined) this.lines.push({ sign: old === fresh ? ' ' : '-', text: old });
    if (fresh !== undefined && old !== fresh) this.added.push(fresh);
  }

  finish(): DiffLine[] {
    for (const text of this.added) this.lines.push({ sign: '+', text });
    if (this.added.length > 0) this.added = [];
    return this.lines;
  }
}

function searched(script: Script, old: string[], fresh: string[]): void {
  const { diffArrays } = require('diff') as typeof import('diff');
  const parts = diffArrays(old, fresh, { maxEditLength: SEARCH_LIMIT }) ?? [
    { value: old, removed: true, added: false },
    { value: fresh, removed: false, added: true },
  ];
  for (const { value, added, removed } of parts) {
    for (const line of value) script.step(added ? undefined : line, removed ? undefined : line);
  }
}

/**
 * A whitespace fix may touch every line, which is the worst case for a general diff. But its lines pair up in order,
 * give or take blank ones, so they are paired in linear time, and only what does not pair is searched.
 */
function scriptOf(old: string[], fresh: string[]): DiffLine[] {
  const script = new Script();
  let i = 0;
  let j = 0;
  while (i < old.length && j < fresh.length) {
    const isPair = old[i] === fresh[j] || old.length - i === fresh.length - j || wordsOf(old[i]) === wordsOf(fresh[j]);
    if (isPair) script.step(old[i++], fresh[j++]);
    else if (wordsOf(old[i]) === '') script.step(old[i++], undefined);
    else if (wordsOf(fresh[j]) === '') script.step(undefined, fresh[j++]);
    else break;
  }
  if (i < old.length || j < fresh.length) searched(script, old.slice(i), fresh.slice(j));
  return script.finish();
}

export function hunksOf(before: Buffer, after: Buffer): Hunk[] {
  const script = scriptOf(linesOf(before), linesOf(after));
  const stretches: { start: number; end: number }[] = [];
  for (const [index, { sign }] of script.entries()) {
    if (sign === ' ') continue;
    const last = stretches.at(-1);
    if (last && index - CONTEXT <= last.end) last.end = index + 1 + CONTEXT;
    else stretches.push({ start: Math.max(0, index - CONTEXT), end: index + 1 + CONTEXT });
  }
  let growth = 0;
  let added = 0;
  return stretches.map(({ start, end }) => {
    const lines = script.slice(start, end);
    const oldCount = lines.filter(({ sign }) => sign !== '+').length;
    const newCount = lines.filter(({ sign }) => sign !== '-').length;
    const range = (skipped: number, count: number): string => `${count === 0 ? skipped : skipped + 1},${count}`;
    const header = `@@ -${range(start - added, oldCount)} +${range(start - added + growth, newCount)} @@`;
    growth += newCount - oldCount;
    added += lines.length - oldCount;
    return { header, lines };
  });
}
