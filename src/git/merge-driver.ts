// The merge driver is shell code in the clone's config, so that it needs nothing but git to give git's own result.
// Only where that conflicts does it ask trimline, which may offer three fixed versions to merge in place of the others.

import { InputError } from '../core/base/errors.js';
import { type Launcher, launchLines } from './launcher.js';
import type { WorkTree } from './work-tree.js';

/** What trimline prints once all three fixed versions are written. */
export const OFFER = 'trimline-fixed';
/** A fixed version lies beside git's, with this added to its name. */
export const FIXED_SUFFIX = '.fixed';

const NAME = 'trimline';

function commandFor(launcher: Launcher): string {
  const fixed = (version: string): string => `"$${version}${FIXED_SUFFIX}"`;
  const offer = [
    'set -- hook merge "$base" "$ours" "$theirs" "./$path"',
    `ask() { [ "$("$@")" = ${OFFER} ] && exit 0; }`,
    ...launchLines(launcher, 'ask'),
    'exit 1',
  ];
  const body = [
    'base=$1 ours=$2 theirs=$3 size=$4 path=$5 origin=$6 left=$7 right=$8 algorithm=--diff-algorithm=histogram',
    // Before 2.44, git gives a driver no labels, and `merge-file` has one algorithm.
    `if [ "$left" = %X ]; then origin=base left=HEAD algorithm= right=$(env | sed -n 's/^GITHEAD_[0-9a-f]*=//p'); fi`,
    'merge() { git merge-file -q $algorithm --marker-size="$size" -L "$left" -L "$origin" -L "${right:-theirs}" "$@"; }',
    `if ! merge -p "$ours" "$base" "$theirs" >/dev/null && (${offer.join('; ')}) </dev/null 2>/dev/null && mv ${fixed('ours')} "$ours"`,
    `then merge "$ours" ${fixed('base')} ${fixed('theirs')}`,
    'else merge "$ours" "$base" "$theirs"',
    'fi',
    'status=$?',
    `rm -f ${['base', 'ours', 'theirs'].map(fixed).join(' ')}`,
    // Git takes a status above 128 for a crash, and `merge-file` answers a binary file with 255.
    `[ $status != 255 ] || printf 'warning: Cannot merge binary files: %s\\n' "$path" >&2`,
    '[ $status = 0 ]',
  ];
  return `trimline_merge() { ${body.join('; ').replaceAll('%', '%%')}; }; trimline_merge %O %A %B %L %P %S %X %Y`;
}

/** It is git's default driver and no attribute, so that a file with a `merge` attribute of its own keeps that. */
export class MergeDriver {
  constructor(private readonly workTree: WorkTree) {}

  get isInstalled(): boolean {
    return this.isDefault || this.isDefined;
  }

  install(launcher: Launcher): void {
    const current = this.workTree.ask('config', '--get', 'merge.default') ?? NAME;
    if (current !== NAME && current !== 'text')
      throw new InputError(`git's merge.default is "${current}" already, and is left alone`);
    // The default comes last, since git would stop at one that has no command.
    this.configure(`merge.${NAME}.driver`, commandFor(launcher));
    this.configure(`merge.${NAME}.name`, 'git merge-file, after trimline fix where that conflicts');
    this.configure(`merge.${NAME}.recursive`, 'text');
    this.configure('merge.default', NAME);
  }

  uninstall(): void {
    if (this.isDefault) this.configure('--unset', 'merge.default');
    if (this.isDefined) this.configure('--remove-section', `merge.${NAME}`);
  }

  private get isDefault(): boolean {
    return this.workTree.ask('config', '--local', '--get', 'merge.default') === NAME;
  }

  private get isDefined(): boolean {
    return this.workTree.ask('config', '--local', '--get', `merge.${NAME}.driver`) !== undefined;
  }

  private configure(...args: string[]): void {
    this.workTree.git(['config', '--local', ...args]);
  }
}
