// What a merge, rebase or cherry-pick is bringing in. Git tells a merge driver little of it, and writes it to disk only
// once every file is merged.

import { NO_BYTES } from '../core/base/bytes.js';
import { splitNames } from '../fs/names.js';
import type { WorkTree } from './work-tree.js';

/** The other side's changes are those between these two revisions. */
export type Incoming = readonly [base: string, tip: string];

/** Only `git merge` names its commit. Any other is known by the version of the file that it has made. */
export function incomingOf(workTree: WorkTree, name: string, theirs: string): Incoming | undefined {
  const merged = Object.keys(process.env).flatMap((variable) => /^GITHEAD_([\da-f]+)$/.exec(variable)?.[1] ?? [])[0];
  const base = merged && workTree.ask('merge-base', 'HEAD', merged);
  if (base) return [base, merged];
  const blob = workTree.ask('hash-object', '--no-filters', '--', theirs);
  const unmerged = ['--ignore-missing', '--all', 'ORIG_HEAD', 'FETCH_HEAD', '--not', 'HEAD'];
  const search = ['--no-follow', '--no-show-signature', '--no-patch', '--format=%H', `--find-object=${blob}`];
  const commits = workTree.ask('--literal-pathspecs', 'log', ...search, ...unmerged, '--', name)?.match(/\S+/g);
  const picked = commits?.find((commit) => workTree.ask('rev-parse', `${commit}:${name}`) === blob);
  return picked === undefined ? undefined : [`${picked}^`, picked];
}

/** Those of `names` that it changes, with their contents before and after. A missing file is empty. */
export function changesIn(
  workTree: WorkTree,
  incoming: Incoming,
  names: readonly string[],
): { name: string; base: Buffer; theirs: Buffer }[] {
  const diff = ['--literal-pathspecs', 'diff-tree', '-r', '--name-only', '-z', ...incoming, '--', ...names];
  return splitNames(workTree.tryGit(diff).stdout).map((name) => {
    const [base, theirs] = incoming.map((revision) => {
      const { ok, stdout } = workTree.tryGit(['cat-file', 'blob', `${revision}:${name}`]);
      return ok ? stdout : NO_BYTES;
    });
    return { name, base, theirs };
  });
}
