// Lines for the files that the sections' lines do not suit: as few as will do, and none that harms another file.

import { groupBy } from '../../core/base/group-by.js';
import { anchored, extensionPatternOf, literally } from '../../core/git/attribute-line.js';
import { typeByName } from '../../core/languages/index.js';
import { nameOf, relativePath } from '../../fs/paths.js';
import { claimByName } from '../../walk/foreign/names.js';
import type { AttributeLine, Treatment } from './treatment.js';
import type { Wish } from './wishes.js';

const FILES_WORTH_A_TYPE = 3;

const typePatternOf = (name: string): string => extensionPatternOf(name) ?? literally(name);

/** One for each folder above the file, the outermost first. */
function folderPatternsOf(name: string): string[] {
  const folders = name.split('/').slice(0, -1);
  return folders.map((_, depth) => `${anchored(folders.slice(0, depth + 1).join('/'))}/**`);
}

/** Whether its name alone gives it that need, so that the files to come will have it too. */
function isNeededByName({ path, isRequired }: Wish, treatment: Treatment): boolean {
  return isRequired ? typeByName(path)?.needsEnding === treatment : claimByName(nameOf(path)) !== undefined;
}

interface Group {
  readonly pattern: string;
  /** The unmet wishes that a line for it would meet. None if it would harm some file. */
  readonly mended: readonly Wish[];
  readonly size: number;
}

/** The outermost folder that is worth a line, narrowed to the innermost that mends as much. */
function bestFolder(groups: readonly Group[], treatment: Treatment): Group | undefined {
  // Only files that are left alone accept `-text`. Nearly any accepts an ending, which is no reason to give it one.
  const share = treatment === 'exact' ? 0 : 0.5;
  const outermost = groups.find(({ mended, size }) => mended.length > 1 && mended.length >= size * share);
  return outermost && groups.findLast(({ mended }) => mended.length === outermost.mended.length);
}

export function exceptionLines(all: readonly Wish[], unmet: readonly Wish[], cwd: string): AttributeLine[] {
  const patternsOf = ({ path }: Wish): [string, string[], string[]] => {
    const type = typePatternOf(nameOf(path));
    const folders = folderPatternsOf(relativePath(cwd, path));
    return [type, folders, folders.map((folder) => `${folder}/${type}`)];
  };
  const groups = groupBy(unmet.length > 0 ? all : [], (wish) => patternsOf(wish).flat());
  // Lines for exact bytes come first, since they serve the LF files beside those too.
  const left = new Set([...unmet.filter(({ accepts }) => accepts[0] === 'exact'), ...unmet]);
  const lines: AttributeLine[] = [];
  for (const wish of left) {
    const [treatment] = wish.accepts;
    const groupOf = (pattern: string): Group => {
      const files = groups.get(pattern) ?? [];
      const isHarmless = files.every(({ accepts }) => accepts.includes(treatment));
      return { pattern, mended: isHarmless ? files.filter((file) => left.has(file)) : [], size: files.length };
    };
    const [type, folders, typesInFolders] = patternsOf(wish);
    const ofType = groupOf(type);
    // `-text` for a whole extension would take the project's later files out of every check.
    const isCommon = treatment !== 'exact' && ofType.mended.length >= FILES_WORTH_A_TYPE;
    const byType = isCommon || (ofType.mended.length > 0 && isNeededByName(wish, treatment)) ? ofType : undefined;
    const byFolder = [folders, typesInFolders].map((patterns) => bestFolder(patterns.map(groupOf), treatment));
    const candidates = (wish.isRequired && byType ? [byType] : [...byFolder, byType]).filter(
      (each) => each !== undefined,
    );
    const chosen = candidates.sort((first, second) => second.mended.length - first.mended.length).at(0);
    lines.push({ pattern: chosen?.pattern ?? anchored(relativePath(cwd, wish.path)), treatment });
    for (const file of chosen?.mended ?? []) left.delete(file);
  }
  return lines;
}
