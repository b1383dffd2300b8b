// Counts by rule and by folder: `--statistics`, and the first screen of a run with many findings.

import { addCounts, type Counts, findingCount, noCounts } from '../core/base/findings.js';
import { groupBy } from '../core/base/group-by.js';
import type { FileResult, RunResult } from '../runner/results.js';
import { printable } from './escape.js';
import type { ReportContext } from './reporter.js';
import { stillFixable } from './summary.js';
import { count } from './words.js';

export interface FolderCount {
  /** From the working directory, with a final slash. Empty for the files that lie in it. */
  readonly folder: string;
  readonly findings: number;
  readonly files: number;
}

/** A folder's count says nothing new where one of its subfolders holds this share of it. */
const DOMINANT_SHARE = 0.8;

const total = (files: readonly FileResult[]): number =>
  files.reduce((sum, { counts }) => sum + findingCount(counts), 0);

/** The files by the subfolder of `folder` that they are in. Those in `folder` itself come under its own name. */
const bySubfolder = (files: readonly FileResult[], folder: string): Map<string, FileResult[]> =>
  groupBy(files, ({ path }) => [path.slice(0, path.indexOf('/', folder.length) + 1) || folder]);

/** The top-level folders, most findings first. One whose findings lie nearly all in one subfolder is opened up. */
export function countsByFolder(all: readonly FileResult[]): FolderCount[] {
  const rowsOf = (files: readonly FileResult[], folder: string): FolderCount[] =>
    [...bySubfolder(files, folder)].flatMap(([name, inside]) => {
      const findings = total(inside);
      const below = name === folder ? [] : [...bySubfolder(inside, name)].filter(([inner]) => inner !== name);
      const isOpened = name.endsWith('../')
        ? name !== folder
        : below.some(([, some]) => total(some) >= findings * DOMINANT_SHARE);
      return isOpened ? rowsOf(inside, name) : [{ folder: name, findings, files: inside.length }];
    });
  const faulty = all.filter(({ counts }) => findingCount(counts) > 0);
  return rowsOf(faulty, '').sort((left, right) => right.findings - left.findings);
}

function countsByRule(files: readonly FileResult[]): [string, Counts][] {
  const rules = new Map<string, Counts>();
  for (const [rule, counts] of files.flatMap((file) => Object.entries(file.countsByRule))) {
    const sum = rules.get(rule) ?? noCounts();
    addCounts(sum, counts);
    if (findingCount(sum) > 0) rules.set(rule, sum);
  }
  return [...rules].sort(([, left], [, right]) => findingCount(right) - findingCount(left));
}

/** With `maxFolders`, the smaller folders share a last row. */
export function statisticsOf(
  { files }: RunResult,
  context: ReportContext,
  maxFolders = Number.POSITIVE_INFINITY,
): string {
  if (total(files) === 0) return '';
  const { colors } = context;
  const width = count(total(files), '').length + 2;
  const table = (title: string, rows: readonly (readonly [number, string, string])[]): string => {
    const nameWidth = Math.min(48, Math.max(...rows.slice(0, 1000).map(([, name]) => name.length)));
    const lines = rows.map(
      ([number, name, note]) =>
        `${count(number, '').padStart(width)}  ${note ? `${name.padEnd(nameWidth)}  ${colors.dim(note)}` : name}\n`,
    );
    return `${colors.bold(title)}\n${lines.join('')}`;
  };
  const rules = countsByRule(files).map(([rule, counts]) => {
    const fixable = stillFixable(counts, context);
    const share = fixable === findingCount(counts) ? 'all' : count(fixable, '');
    return [
      findingCount(counts),
      counts.warnings > 0 ? `${rule} (warning)` : rule,
      fixable > 0 ? `fix repairs ${share}` : '',
    ] as const;
  });
  const folders = countsByFolder(files);
  const rest = folders.length > maxFolders ? folders.splice(maxFolders - 1) : [];
  const rows = folders.map(
    ({ folder, findings, files }) => [findings, printable(folder || './'), count(files, 'file')] as const,
  );
  const others = rest.reduce((sum, { findings }) => sum + findings, 0);
  if (others > 0) rows.push([others, count(rest.length, 'other folder'), '']);
  return `${table('By rule', rules)}${table('By folder', rows)}\n`;
}
