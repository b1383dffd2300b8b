import { attempt } from '../fs/errors.js';
import { splitNames } from '../fs/names.js';
import { prefixOf, resolvePath } from '../fs/paths.js';
import { readTextFile } from '../fs/text-file.js';
import { type CoreConfig, isTrue, readCoreConfig } from './config.js';

const SYMLINK_MODE = '120000';

/** A work tree, known by its `.git`. Git runs only for the questions that its settings make necessary. */
export class Repository {
  /** Where `config` and `info` live. A linked worktree shares its main one's. */
  readonly commonDirectory: string;
  readonly config: CoreConfig;
  private textSymlinks: ReadonlySet<string> | undefined;
  private storedWithCr: ReadonlySet<string> | undefined;

  constructor(readonly root: string) {
    const firstLine = (path: string): string | undefined => attempt(() => readTextFile(path))?.split('\n')[0];
    const pointer = firstLine(resolvePath(root, '.git'))?.replace(/^gitdir: */, '');
    const own = resolvePath(root, pointer ?? '.git');
    this.commonDirectory = resolvePath(own, (pointer && firstLine(`${own}/commondir`)) ?? '.');
    this.config = readCoreConfig(root, [`${this.commonDirectory}/config`, `${own}/config.worktree`]);
    if (isTrue(this.config.get('symlinks') ?? 'true')) this.textSymlinks = new Set();
  }

  /** Whether git has named any file in answer to the questions below. */
  get singlesOutFiles(): boolean {
    return Boolean(this.textSymlinks?.size || this.storedWithCr?.size);
  }

  /** Whether this is a symlink that git checked out as a file holding its target. */
  isTextSymlink(path: string): boolean {
    this.textSymlinks ??= new Set(
      this.list(['ls-files', '--stage', '-z'])
        .filter((entry) => entry.startsWith(SYMLINK_MODE))
        .map((entry) => prefixOf(this.root) + entry.slice(entry.indexOf('\t') + 1)),
    );
    return this.textSymlinks.size > 0 && this.textSymlinks.has(path);
  }

  /** Automatic conversion leaves a file alone once the index holds it with a CR. */
  isStoredWithCr(path: string): boolean {
    this.storedWithCr ??= new Set(
      this.list(['grep', '--cached', '-lIzF', '--no-color', '-e', '\r']).map((name) => prefixOf(this.root) + name),
    );
    return this.storedWithCr.has(path);
  }

  private list(args: readonly string[]): string[] {
    const { tryGit } = require('./command.js') as typeof import('./command.js');
    return splitNames(tryGit(args, { cwd: this.root }).stdout);
  }
}
