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

export function partsOf(matcher: LibraryMatcher): SectionPart[] {
  const patterns = matcher.globParts.map((segments, index) => {
    // A final `**` takes any name, in any folder below.
    const depth = segments.length - Number(segments.at(-1) !== '**');
    const folders = `${segments.slice(0, depth).join('/').slice(VIRTUAL_ROOT.length)}/`;
    const top = /^([^*?[\\]*\/)\*\*\/$/.exec(folders)?.[1];
    return { name: segments[depth] ?? '*', folders, top, compiled: matcher.set[index].slice(0, depth) };
  });
  return patterns.flatMap(({ name, folders, top, compiled }): SectionPart | [] => {
    if (top === '/') return { name };
    if (top) return { name, reaches: (prefix, baseLength): boolean => prefix.startsWith(top, baseLength - 1) };
    // The library tries each `**` as `*` too, which mostly adds nothing.
    if (patterns.some((other) => other.name === name && other.top && folders.startsWith(other.top))) return [];
    const literals = literalsOf(folders);
    const forAnyName = [...compiled, 'name'];
    const reaches = (prefix: string, baseLength: number): boolean => {
      const folder = prefix.slice(baseLength - 1);
      return (
        mayMatch(literals, folder) && matcher.matchOne(matcher.slashSplit(`${VIRTUAL_ROOT}${folder}name`), forAnyName)
      );
    };
    return { name, reaches };
  });
}
