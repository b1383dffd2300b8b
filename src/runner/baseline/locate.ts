import { exists } from '../../fs/names.js';
import { parentOf, prefixOf } from '../../fs/paths.js';
import { BASELINE_NAME } from '../../walk/skip-list.js';

/** The baselines of the projects that hold these paths: for each, the nearest one inside its repository. */
export function baselinesAround(paths: readonly string[]): string[] {
  const visited = new Set<string>();
  const found: string[] = [];
  for (const path of paths) {
    for (let at = path; !visited.has(at); at = parentOf(at)) {
      visited.add(at);
      const candidate = prefixOf(at) + BASELINE_NAME;
      const isHere = exists(candidate);
      if (isHere) found.push(candidate);
      if (isHere || exists(`${prefixOf(at)}.git`)) break;
    }
  }
  return found;
}
