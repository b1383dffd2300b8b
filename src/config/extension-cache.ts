// Matching every file against every section is slow, and most sections only look at a file's extension. This cache is
// private to `section-glob.ts`: it remembers the library's answers and never gives another one.

import { GlobPrefilter, nameLiteralsOf } from '../core/base/glob-literals.js';

/** The first `baseLength` characters of the path lead to the config's directory. */
export type Matches = (name: string, path: string, baseLength: number) => boolean;

/** As `docs/**` and `src/*.c`, which treat all of a folder's files of one extension alike. */
const endsByExtension = (pattern: string): boolean => /^[^[\\]*\/\*+(\.[\w+-]+)?$/.test(pattern);

/**
 * Asks `matches` only about the first file of each extension, in each folder if the section can tell folders apart.
 * A name that one of the section's other patterns may match, such as `*.min.js` or `Makefile`, is always asked about.
 */
export function withExtensionCache(section: string, patterns: readonly string[], matches: Matches): Matches {
  const others = patterns.filter((pattern) => !endsByExtension(pattern));
  const specialNames = new GlobPrefilter(others.map(nameLiteralsOf));
  const hasOnlySpecialNames = others.length === patterns.length;
  const tellsFoldersApart = /\/|\*\*/.test(section);
  const answers = new Map<string, boolean>();
  let folder = '';
  return (name, path, baseLength): boolean => {
    if (others.length > 0 && specialNames.test(name)) return matches(name, path, baseLength);
    if (hasOnlySpecialNames) return false;
    if (tellsFoldersApart && (folder.length !== path.length - name.length || !path.startsWith(folder))) {
      folder = path.slice(0, -name.length);
      if (answers.size > 0) answers.clear();
    }
    const dot = name.lastIndexOf('.');
    const extension = dot < 0 ? '' : name.slice(dot);
    let answer = answers.get(extension);
    if (answer === undefined) {
      answer = matches(name, path, baseLength);
      answers.set(extension, answer);
    }
    return answer;
  };
}
