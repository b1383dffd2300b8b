// Real commits as open branches. The main line goes on with the older half of some recent commits, and each of the
// newer half becomes a branch from before all of them. Each is then merged with and without a clean-up on the main line.

import { clone } from '../support/clone.mjs';
import { cure } from './cure.mjs';

/** Git leaves a file as other attributes checked it out, and calls it modified, unless it is made to look again. */
function checkOutAfresh({ git, succeeds }, commit) {
  git('checkout', '--quiet', '--force', '--detach', commit);
  git('read-tree', 'HEAD');
  succeeds('update-index', '-q', '--refresh');
  git('reset', '--quiet', '--hard');
}

/** The tree that the command leaves, or undefined where it conflicts. */
function outcomeOf(work, start, args, hasDriver) {
  const { git, succeeds } = work;
  checkOutAfresh(work, start);
  if (succeeds(...(hasDriver ? [] : ['-c', 'merge.default=text']), ...args)) return git('rev-parse', 'HEAD^{tree}');
  succeeds(args[0], '--abort');
  return undefined;
}

export function replay(source, count) {
  const work = clone(source);
  const { git } = work;
  const line = git('rev-list', '--first-parent', `--max-count=${2 * count + 1}`, 'HEAD').split('\n');
  const [main, base] = [line[line.length >> 1], line.at(-1)];
  checkOutAfresh(work, main);
  cure(work, true);
  const cleaned = git('rev-parse', 'HEAD');
  work.trimline('hook', 'install', '--merge-driver');
  const tally = { branches: 0, conflicted: 0, left: [], altered: [] };
  for (const commit of line.slice(0, line.length >> 1)) {
    if (!outcomeOf(work, base, ['cherry-pick', '-m', '1', commit], false)) continue;
    const branch = git('rev-parse', 'HEAD');
    const merge = (start, other, hasDriver) => outcomeOf(work, start, ['merge', '--no-edit', other], hasDriver);
    const plain = merge(main, branch, false);
    if (merge(main, branch, true) !== plain) tally.altered.push(commit);
    if (plain === undefined) continue;
    tally.branches++;
    if (!merge(cleaned, branch, false)) tally.conflicted++;
    const ways = {
      merge: merge(cleaned, branch, true),
      rebase: outcomeOf(work, branch, ['rebase', cleaned], true),
      'merge into the branch': merge(branch, cleaned, true),
    };
    const failed = Object.keys(ways).filter((way) => ways[way] === undefined);
    const deletes = git('diff', '--name-only', '--no-renames', '--diff-filter=D', base, branch) !== '';
    if (failed.length > 0) tally.left.push(`${commit}: ${failed.join(', ')}${deletes ? ' (it deletes a file)' : ''}`);
    // Beside the merge without a clean-up, only whitespace and the two configs may differ.
    const sameText = ['diff', '--quiet', '--ignore-all-space', '--ignore-blank-lines'];
    const changed = git('diff', '--name-only', '-z', base, branch).split('\0').filter(Boolean);
    const comparable = changed.filter((name) => work.succeeds(...sameText, main, cleaned, '--', name));
    for (const tree of Object.values(ways))
      if (tree && comparable.length > 0 && !work.succeeds(...sameText, plain, tree, '--', ...comparable))
        tally.altered.push(commit);
  }
  work.remove();
  return tally;
}
