// The sections that set `end_of_line`, as lines of `.gitattributes`. They cover the files to come too. Where the two
// kinds of pattern differ, the files of today get lines of their own from `exceptions.ts`.

import type { ConfigFile } from '../../config/config-file.js';
import { anchored } from '../../core/git/attribute-line.js';
import { isWithin, parentOf, relativePath } from '../../fs/paths.js';
import { type AttributeLine, treatmentFor } from './treatment.js';

/** The scripts that nearly any project comes to have. */
const USUAL_TYPES: readonly AttributeLine[] = [
  { pattern: '*.sh', treatment: 'lf' },
  { pattern: '*.bat', treatment: 'crlf' },
  { pattern: '*.cmd', treatment: 'crlf' },
];

/** A section such as `[{1..999}.txt]` is left to the files that exist. */
const MAX_PATTERNS = 128;

/** To git, `**` spans folders only between slashes. */
const inGitSyntax = (pattern: string): string =>
  pattern
    .replace(/[^/]+/g, (step) => (step === '**' ? step : step.replace(/\*+/g, '*')))
    .replace(/(\/\*\*)+(?=\/|$)/g, '/**')
    .replace(/\/\*\*\/\*$/, '/**');

/** The library spells each `**` as two patterns, of which one holds the other. */
function isCovered(pattern: string, all: readonly string[]): boolean {
  const steps = pattern.split('/');
  return steps.some((step, at) => {
    const wider = inGitSyntax(steps.toSpliced(at, step === '*' ? 1 : 0, '**').join('/'));
    return wider !== pattern && all.includes(wider);
  });
}

/** `pattern` starts at its config's folder, which is `folder` from here, or undefined if that lies above. */
function fromHere(pattern: string, folder: string | undefined): string | undefined {
  if (folder) return anchored(folder) + pattern;
  const name = pattern === '/**' ? '*' : /^\/\*\*\/([^/]+)$/.exec(pattern)?.[1];
  return name ?? (folder === undefined ? undefined : pattern);
}

function linesOf({ path, sections }: ConfigFile, cwd: string): (AttributeLine & { isBroad: boolean })[] {
  const directory = parentOf(path);
  const folder = directory === cwd ? '' : isWithin(directory, cwd) ? relativePath(cwd, directory) : undefined;
  return sections.flatMap(({ glob, assignments }) => {
    const assignment = assignments.findLast(({ name }) => name === 'end_of_line');
    if (assignment === undefined || glob.patterns.length > MAX_PATTERNS) return [];
    const all = [...new Set(glob.patterns.map(inGitSyntax))];
    const patterns = all.flatMap((pattern) => (isCovered(pattern, all) ? [] : (fromHere(pattern, folder) ?? [])));
    return patterns.map((pattern) => ({ pattern, treatment: treatmentFor(assignment), isBroad: glob.isBroad }));
  });
}

/** `configs` has the outermost first. */
export function sectionLines(configs: readonly ConfigFile[], cwd: string): AttributeLine[] {
  const all = configs.flatMap((config) => linesOf(config, cwd));
  const start = all.findLastIndex(({ pattern }) => pattern === '*');
  const own = start < 0 ? [{ pattern: '*', treatment: 'native' as const, isBroad: true }, ...all] : all.slice(start);
  // What a type needs outranks a broad section, and yields to one that names the type.
  const afterBroad = own.findLastIndex(({ isBroad }) => isBroad) + 1;
  const types = USUAL_TYPES.filter(({ pattern }) => !own.some((line) => line.pattern === pattern));
  const lines = [...own.slice(0, afterBroad), ...types, ...own.slice(afterBroad)];
  const isNew = ({ treatment }: AttributeLine): boolean => treatment !== lines[0].treatment;
  // A line that repeats the first is needed only where one between them may match the same file.
  const extensionOf = ({ pattern }: AttributeLine): string | undefined => /\.\w+$/.exec(pattern)?.[0];
  const mayOverlap = (left: AttributeLine, right: AttributeLine): boolean =>
    (extensionOf(left) ?? extensionOf(right)) === (extensionOf(right) ?? extensionOf(left));
  return lines.filter(
    (line, at) =>
      at === 0 || isNew(line) || lines.slice(0, at).some((other) => isNew(other) && mayOverlap(other, line)),
  );
}
