import type { ConfigFile, Section } from '../../config/config-file.js';
import { joinedSections } from '../../config/joined-sections.js';
import type { Notice } from '../../core/base/notices.js';
import { isDirectory } from '../../fs/names.js';
import { isWithin, nameOf, parentOf, prefixOf } from '../../fs/paths.js';

/** A section that is meant for a folder. One for a type of file may well have no such file yet. */
const isForFolder = ({ name }: Section, base: string): boolean => /\/|\w\\[\w*]/.test(name) || isDirectory(base + name);

function hintFor(name: string): string {
  if (name.startsWith('./')) return '; leave out the ./';
  if (!name.includes('/') && name.includes('\\')) return '; folders are separated by /, on Windows too';
  return /[*?]/.test(name) ? '' : `; a folder is written [${name.replace(/\/$/, '')}/**]`;
}

/** A warning for each section that names a path and matches none of `paths`, which are all that the run met. */
export function unmatchedSections(
  configs: Iterable<ConfigFile>,
  paths: readonly string[],
  unentered: readonly string[],
): Notice[] {
  return [...configs].flatMap((config) => {
    const base = prefixOf(parentOf(config.path));
    const below = paths.filter((path) => isWithin(path, base));
    const leadsIntoUnentered = ({ name }: Section): boolean =>
      unentered.some((folder) => `/${name}`.includes(`/${nameOf(folder)}/`));
    const joined = joinedSections(config).map(({ line }) => line);
    return config.sections
      .filter(({ line }) => !joined.includes(line))
      .filter((section) => isForFolder(section, base) && !leadsIntoUnentered(section))
      .filter(({ glob }) => !below.some((path) => glob.matches(path, base.length)))
      .map(
        ({ name, line }): Notice => ({ path: config.path, line, message: `[${name}] matches no file${hintFor(name)}` }),
      );
  });
}
