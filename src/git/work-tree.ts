// What only git knows: which files a commit or a branch changes, and in which lines. `Workspace` finds the work tree;
// `changes.ts` lists the changes, `staging.ts` reads and writes the index, and `hook.ts` installs the hook.

import { InputError } from '../core/base/errors.js';
import { decodeName } from '../fs/names.js';
import { prefixOf, resolvePath } from '../fs/paths.js';
import { type GitOptions, type GitResult, git, tryGit } from './command.js';

type Extra = Omit<GitOptions, 'cwd'>;

/** A work tree, with git run from its root. */
export class Workspace {
  private readonly env: NodeJS.ProcessEnv = {};

  constructor(
    readonly root: string,
    cwd: string,
  ) {
    // These may be relative to where the command started, which need not be the root.
    for (const name of ['GIT_DIR', 'GIT_WORK_TREE']) {
      const value = process.env[name];
      if (value) this.env[name] = resolvePath(cwd, value);
    }
    if (this.env.GIT_DIR) this.env.GIT_WORK_TREE = root;
  }

  static around(cwd: string): Workspace {
    // Not `--show-toplevel`, which resolves symlinks: paths must begin as the working directory does.
    const { ok, stdout, complaint } = tryGit(['rev-parse', '--is-inside-work-tree', '--show-cdup'], { cwd });
    if (!ok) throw new InputError(complaint.replace(/^not a git repository.*/, 'not inside a git repository'));
    const [isInside, up] = decodeName(stdout).split('\n');
    if (isInside !== 'true') throw new InputError('not inside the work tree of a git repository');
    return new Workspace(resolvePath(cwd, up), cwd);
  }

  git(args: readonly string[], extra: Extra = {}): Buffer {
    return git(args, this.optionsWith(extra));
  }

  tryGit(args: readonly string[], extra: Extra = {}): GitResult {
    return tryGit(args, this.optionsWith(extra));
  }

  /** Git's one-line answer, or undefined where it fails. */
  ask(...args: string[]): string | undefined {
    const { ok, stdout } = this.tryGit(args);
    return ok ? decodeName(stdout).replace(/\r?\n$/, '') : undefined;
  }

  /** Where git keeps one of its own files, such as `hooks` or `index`. */
  gitPath(name: string): string {
    return resolvePath(this.root, decodeName(this.git(['rev-parse', '--git-path', name])).replace(/\r?\n$/, ''));
  }

  pathOf(name: string): string {
    return prefixOf(this.root) + name;
  }

  nameOf(path: string): string {
    return path.slice(prefixOf(this.root).length);
  }

  private optionsWith({ input, env }: Extra): GitOptions {
    return { cwd: this.root, input, env: { ...this.env, GIT_DIFF_OPTS: undefined, ...env } };
  }
}
