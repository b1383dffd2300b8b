// Takes the patterns that a section's braces expand to apart: what each asks of a file's folder, and what of its name.

import { literalsOf, mayMatch } from '../core/base/glob-literals.js';
import { resolvePath } from '../fs/paths.js';

type LibraryMatcher = NonNullable<import('editorconfig').SectionGlob>;

/** Matching under a made-up directory keeps the real one's name, such as `{a,b}`, out of the pattern. */
export const VIRTUAL_ROOT = resolvePath('/project');

export interface SectionPart {
  /** The glob for the name. */
  readonly name: string;
  /** Whether it holds in the folder whose path and slash are `prefix`. Left out where it holds in all. */
  readonly reaches?: (prefix: string, baseLength: number) => boolean;
}

/** Stands for every file name, so that the library judges the folder alone. */
const ANY_NAME = 'name';

export function partsOf(matcher: LibraryMatcher): SectionPart[] {
  const patterns = matcher.globParts.map((segments, index) => {
    // A final `**` takes any name, in any folder below.
    const nameAt = segments.at(-1) === '**' ? segments.length : segments.length - 1;
    const folders = `${segments.slice(0, nameAt).join('/').slice(VIRTUAL_ROOT.length)}/`;
    // For `/a/b/**/` this is `/a/b/`: the pattern holds in that folder and all below it.
    const subtree = /^([^*?[\\]*\/)\*\*\/$/.exec(folders)?.[1];
    return { name: segments[nameAt] ?? '*', folders, subtree, compiled: matcher.set[index].slice(0, nameAt) };
  });
  return patterns.flatMap(({ name, folders, subtree, compiled }): SectionPart | [] => {
    if (subtree === '/') return { name };
    if (subtree) return { name, reaches: (prefix, baseLength): boolean => prefix.startsWith(subtree, baseLength - 1) };
    // The library tries each `**` as `*` too, which mostly adds nothing.
    if (patterns.some((other) => other.name === name && other.subtree && folders.startsWith(other.subtree))) return [];
    const literals = literalsOf(folders);
    const reaches = (prefix: string, baseLength: number): boolean => {
      const folder = prefix.slice(baseLength - 1);
      if (!mayMatch(literals, folder)) return false;
      return matcher.matchOne(matcher.slashSplit(VIRTUAL_ROOT + folder + ANY_NAME), [...compiled, ANY_NAME]);
    };
    return { name, reaches };
  });
}
