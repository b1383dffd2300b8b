// `--changed-lines`: which lines of a file, as the rules count them, a change answers for.

import { type Range, searchable } from '../../core/base/bytes.js';
import { type RuleId, type Settings, whenDecoded } from '../../core/base/settings.js';
import { Skip } from '../../core/base/skip.js';
import { sourceOf } from '../../core/base/source.js';
import { profileOf, textOf } from '../../core/encoding/profile.js';
import { RULE_META } from '../../core/properties/index.js';
import { readBlobs } from '../../git/blobs.js';
import type { Base } from '../../git/changes.js';
import type { WorkTree } from '../../git/work-tree.js';
import { forAnyText } from '../../walk/file-config.js';
import { shortestDiff } from '../diff/shortest-diff.js';
import { lintFile } from '../lint-file.js';
import { failed } from '../outcome.js';
import type { RunContext } from '../run-context.js';
import { blobSource, forBlob, type ScopedFile } from './scoped-file.js';

/** The lines without their endings, one character a byte of UTF-8. */
function linesOf(bytes: Buffer, settings: Settings): string[] {
  const source = sourceOf(bytes);
  const profile = profileOf(source, settings);
  const pieces = profile instanceof Skip ? [] : Array.from(textOf(source, profile), (text) => text.toString('latin1'));
  const lines = pieces.join('').split(/\r?\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function isWide(blob: Buffer, settings: Settings): boolean {
  const profile = profileOf(blobSource(blob), settings);
  return !(profile instanceof Skip) && profile.wide !== undefined;
}

/** What `Base.lines` holds, for a text whose lines are not the ones that git compared. */
function compare(before: string[], after: string[]): Range[] {
  const parts = shortestDiff(before, after);
  if (parts === undefined) {
    const known = new Set(before);
    return after.flatMap((line, index) => (known.has(line) ? [] : { start: index + 1, end: index + 2 }));
  }
  let end = 1;
  return parts.flatMap(({ added, removed, count }) => {
    const start = end;
    if (!removed) end += count;
    return added || removed ? { start, end } : [];
  });
}

/** The blank lines that a deletion before line `at` has brought together or to an edge, if a rule minds them there. */
function blankRunAt(at: number, lines: readonly string[], settings: Settings): Range {
  const isBlank = (line: number): boolean => /^[ \t\r]*$/.test(lines[line - 1] ?? 'beyond the edge');
  let start = at;
  let end = at;
  while (isBlank(start - 1)) start--;
  while (isBlank(end)) end++;
  const isFault =
    (start < at && at < end && end - start > (settings.max_blank_lines ?? Number.POSITIVE_INFINITY)) ||
    (at === 1 && settings.trim_leading_blank_lines) ||
    (at > lines.length && settings.trim_final_blank_lines);
  return isFault ? { start, end } : { start: at, end: at };
}

const mindsBlankLines = (settings: Settings): boolean =>
  settings.max_blank_lines !== undefined ||
  Boolean(settings.trim_leading_blank_lines || settings.trim_final_blank_lines);

/** Both lists are sorted. */
function intersection(left: readonly Range[], right: readonly Range[]): Range[] {
  const shared: Range[] = [];
  for (let i = 0, j = 0; i < left.length && j < right.length; left[i].end < right[j].end ? i++ : j++) {
    const start = Math.max(left[i].start, right[j].start);
    const end = Math.min(left[i].end, right[j].end);
    if (start < end) shared.push({ start, end });
  }
  return shared;
}

function checkedOut(workTree: WorkTree, path: string, id: string): Buffer | undefined {
  const { ok, stdout } = workTree.tryGit(['cat-file', '--filters', `--path=${workTree.nameOf(path)}`, id]);
  return ok ? stdout : undefined;
}

function linesChangedFrom(workTree: WorkTree, file: ScopedFile, base: Base, blob: Buffer, read: () => Buffer): Range[] {
  const { isFiltered } = file.fileConfig;
  // `read` gives a working file or a blob, and only the first is in its `working-tree-encoding`.
  const { settings } = forAnyText(file.fileConfig);
  const stored = whenDecoded(settings);
  let known: string[] | undefined;
  const current = (): string[] => {
    known ??= linesOf(read(), settings);
    return known;
  };
  // Git compares what a filter makes of the file, and in UTF-16 takes any byte 0A for the end of a line.
  const before = isFiltered ? (checkedOut(workTree, file.path, base.id) ?? blob) : blob;
  const ranges =
    isFiltered || isWide(blob, stored)
      ? compare(linesOf(before, isFiltered ? settings : stored), current())
      : base.lines;
  const widened = ranges.map((range) =>
    range.start === range.end && mindsBlankLines(settings) ? blankRunAt(range.start, current(), settings) : range,
  );
  return searchable(widened.filter(({ start, end }) => start < end));
}

function wholeFileRulesBrokenBy(context: RunContext, { path, fileConfig }: ScopedFile, blob: Buffer): RuleId[] {
  const task = { path, fileConfig: { ...forBlob(fileConfig), changedLines: [] }, isBlob: true };
  const outcome = lintFile(task, blobSource(blob), { linters: context.jobs.linters });
  const broken = 'result' in outcome ? outcome.result.findings.kinds.map(({ rule }) => rule) : [];
  return broken.filter((rule) => RULE_META[rule].isFileLevel);
}

/**
 * Limits each file to the lines that differ from all of its bases, and lets it off the whole-file rules that one of
 * them broke. `read` gives a file's new content.
 */
export function limitToChangedLines(
  context: RunContext,
  workTree: WorkTree,
  files: readonly ScopedFile[],
  read: (file: ScopedFile) => Buffer,
): ScopedFile[] {
  const ids = files.flatMap(({ bases }) => bases.map(({ id }) => id));
  const blobs = readBlobs(workTree, ids);
  return files.flatMap((file) => {
    const { bases, fileConfig } = file;
    const own = blobs.splice(0, bases.length);
    if (bases.length === 0) return file;
    try {
      const changedLines = bases
        .map((base, at) => linesChangedFrom(workTree, file, base, own[at], () => read(file)))
        .reduce(intersection);
      const excused = own.flatMap((blob) => wholeFileRulesBrokenBy(context, file, blob));
      return { ...file, fileConfig: { ...fileConfig, changedLines, muted: [...(fileConfig.muted ?? []), ...excused] } };
    } catch (error) {
      context.jobs.settle(failed(file.path, error));
      return [];
    }
  });
}
