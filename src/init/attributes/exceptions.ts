// Lines for the files that the sections' lines do not suit: as few as will do, and none that harms another file.

import { groupBy } from '../../core/base/group-by.js';
import { extensionPatternOf, literally } from '../../core/git/attribute-line.js';
import { typeByName } from '../../core/languages/index.js';
import { nameOf, relativePath } from '../../fs/paths.js';
import { claimByName } from '../../walk/foreign/names.js';
import type { AttributeLine, Treatment } from './treatment.js';
import type { Wish } from './wishes.js';

const typePatternOf = (name: string): string => extensionPatternOf(name) ?? literally(name);

/** One for each folder above the file, the outermost first. */
function folderPatternsOf(name: string): string[] {
  const folders = name.split('/').slice(0, -1);
  return folders.map((_, depth) => `/${literally(folders.slice(0, depth + 1).join('/'))}/**`);
}

/** Whether its name alone gives it that need, so that the files to come will have it too. */
function isNeededByName({ path, isRequired }: Wish, treatment: Treatment): boolean {
  return isRequired ? typeByName(path)?.needsEnding === treatment : claimByName(nameOf(path)) !== undefined;
}

export function exceptionLines(all: readonly Wish[], unmet: readonly Wish[], cwd: string): AttributeLine[] {
  const patternsOf = ({ path }: Wish): string[] => [
    typePatternOf(nameOf(path)),
    ...folderPatternsOf(relativePath(cwd, path)),
  ];
  const groups = groupBy(unmet.length > 0 ? all : [], patternsOf);
  const left = new Set(unmet);
  const lines: AttributeLine[] = [];
  for (const wish of left) {
    const [treatment] = wish.accepts;
    const [byType, ...byFolder] = patternsOf(wish).map((pattern) => {
      const files = groups.get(pattern) ?? [];
      const mended = files.every(({ accepts }) => accepts.includes(treatment))
        ? files.filter((file) => left.has(file))
        : [];
      return { pattern, mended, isMostly: mended.length > 1 && mended.length * 2 >= files.length };
    });
    const outermost = byFolder.find(({ isMostly }) => isMostly);
    const folder = outermost && byFolder.findLast(({ mended }) => mended.length === outermost.mended.length);
    // `-text` for a whole extension would take the project's later files out of every check.
    const suitsType =
      byType.mended.length > (isNeededByName(wish, treatment) ? 0 : treatment === 'exact' ? Infinity : 2);
    const chosen = wish.isRequired ? (suitsType ? byType : folder) : (folder ?? (suitsType ? byType : undefined));
    lines.push({ pattern: chosen?.pattern ?? `/${literally(relativePath(cwd, wish.path))}`, treatment });
    for (const file of chosen?.mended ?? []) left.delete(file);
  }
  return lines;
}
