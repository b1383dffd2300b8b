import path from 'node:path';
import { attempt } from '../../fs/errors.js';
import { withSlashes } from '../../fs/paths.js';
import { readBlobs } from '../../git/blobs.js';
import { remembered } from '../../git/memory.js';
import { WorkTree } from '../../git/work-tree.js';

const BASE_BRANCHES = ['heads/master', 'heads/main', 'remotes/origin/master', 'remotes/origin/main'];

/**
 * What git knows of a work tree's files. Each question is put once, for all files, when first needed.
 * Without git, or without commits, every answer is "nothing".
 */
export class History {
  private readonly workTree: WorkTree;
  private years?: Map<string, string | undefined>;
  private changed?: Set<string>;
  private committed?: Map<string, Buffer | undefined>;

  constructor(
    readonly root: string,
    /** The files whose committed content may be asked for. */
    private readonly isOfInterest: (file: string) => boolean,
  ) {
    this.workTree = new WorkTree(withSlashes(root));
  }

  /** The committer year of the newest commit that touches the file, unless that commit deletes it. */
  lastCommitYear(file: string): string | undefined {
    this.years ??= remembered(['years', this.root], () => this.readYears());
    return this.years.get(this.nameOf(file));
  }

  /** Changed by the branch's commits or in the work tree, or not yet added. */
  isChanged(file: string): boolean {
    this.changed ??= this.readChanged();
    return this.changed.has(this.nameOf(file));
  }

  /** The file's bytes in HEAD, if it is there and the work tree may hold others. */
  contentBeforeEdits(file: string): Buffer | undefined {
    this.committed ??= this.readEditedBlobs();
    return this.committed.get(this.nameOf(file));
  }

  /** Composed, because macOS may spell a name one way on disk and git another. */
  private nameOf(file: string): string {
    return withSlashes(path.relative(this.root, file)).normalize();
  }

  private fields(...args: string[]): string[] | undefined {
    const { ok, stdout } = this.workTree.tryGit(args);
    return ok ? stdout.toString().normalize().split('\0') : undefined;
  }

  private readYears(): Map<string, string | undefined> {
    const options = ['-z', '-c', '--root', '--name-status', '--no-renames', '--no-show-signature', '--no-color'];
    const fields = this.fields('log', ...options, '--format=%cd', '--date=format:%Y', 'HEAD', '--') ?? [];
    const years = new Map<string, string | undefined>();
    let year: string | undefined;
    for (let at = 0; at < fields.length; at++) {
      const field = fields[at].trim();
      if (/^\d+$/.test(field)) year = field;
      else if (field !== '') {
        const name = fields[++at];
        if (!years.has(name)) years.set(name, field.includes('D') ? undefined : year);
      }
    }
    return years;
  }

  private readChanged(): Set<string> {
    let onBranch: string[] | undefined;
    for (const base of BASE_BRANCHES) {
      onBranch ??= this.fields('diff', '-z', '--name-only', '--no-renames', `refs/${base}...HEAD`, '--');
    }
    const status = this.fields('status', '-z', '--porcelain', '--no-renames', '--untracked-files=all') ?? [];
    return new Set([...(onBranch ?? []), ...status.map((entry: string): string => entry.slice('XY '.length))]);
  }

  private readEditedBlobs(): Map<string, Buffer | undefined> {
    const fields = this.fields('diff-index', '-z', '--raw', '--no-renames', '--no-abbrev', 'HEAD', '--') ?? [];
    const objectIds = new Map<string, string>();
    for (let at = 0; at + 1 < fields.length; at += 2) {
      const name = fields[at + 1];
      if (this.isOfInterest(path.join(this.root, name))) objectIds.set(name, fields[at].split(' ')[2]);
    }
    // A file that HEAD lacks has an id of zeros.
    const known = [...objectIds].filter(([, id]) => /[^0]/.test(id));
    const blobs = attempt(() =>
      readBlobs(
        this.workTree,
        known.map(([, id]) => id),
      ),
    );
    return new Map(known.map(([name], index) => [name, blobs?.[index]]));
  }
}
