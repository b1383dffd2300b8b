import fs from 'node:fs';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../core/base/errors.js';
import { Notices } from '../core/base/notices.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { attempt } from '../fs/errors.js';
import { innermost, parentOf, resolvePath } from '../fs/paths.js';
import { ProjectRoots } from '../fs/project.js';
import { isGitOff } from '../git/command.js';
import { isOfUnreadInclude } from '../git/config.js';
import { useMemory } from '../git/memory.js';
import { withBlobKnown } from '../runner/endings/blob-check.js';
import { walkOptionsOf } from '../runner/options.js';
import { skipOfKind, Walker } from '../walk/walker.js';
import { BufferLinter, type Editor, ENDING_RULES } from './buffer-linter.js';
import { ConfigWatcher, configsAbove } from './config-watcher.js';
import { gitFilesFor } from './git-files.js';
import { GitMemory } from './git-memory.js';
import { type Placement, placementOf } from './placement.js';
import { pathOfUri } from './uris.js';

const NO_FILE = new Skip('not a file of this machine');

/** The client's folders. A document is judged as `check` would judge it when run in the folder that holds it. */
export class Workspace {
  private folders: string[] = [];
  private readonly watcher = new ConfigWatcher();
  private readonly gitMemory = new GitMemory();

  /** `onChange` hears that any document's verdict may have changed. */
  constructor(
    private readonly editor: Editor,
    private readonly onChange: () => void,
    private readonly policy: string | undefined,
  ) {
    useMemory(this.gitMemory.recall);
  }

  /** Looks for changes to git's files and the policy, and to the configs unless the editor watches those. */
  lookAround(documents: readonly TextDocument[], areConfigsWatched = false): void {
    const paths = documents.flatMap((document) => this.placementOf(document)?.path ?? []);
    const unwatched = [...gitFilesFor(paths), ...(this.policy ? [this.policy] : [])];
    if (!this.watcher.hasChanged([...(areConfigsWatched ? [] : configsAbove(paths)), ...unwatched])) return;
    this.gitMemory.clear();
    this.onChange();
  }

  changeFolders(addedUris: readonly string[], removedUris: readonly string[] = []): void {
    const [added, removed] = [addedUris, removedUris].map((uris) => uris.flatMap((uri) => pathOfUri(uri) ?? []));
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
  }

  private placementOf(document: TextDocument): Placement | undefined {
    return placementOf(document, this.folders[0] ?? resolvePath('.'));
  }

  /**
   * Throws an `InputError` where a config is broken. The configs are read anew each time, so that no edit ever rests on
   * an old one. Git's answers hold until one of their files changes.
   */
  linterFor(document: TextDocument): BufferLinter | Skip {
    const placement = this.placementOf(document);
    if (placement === undefined) return NO_FILE;
    const { path, isMadeUp = false, typedPath, language } = placement;
    const stats = isMadeUp ? undefined : attempt(() => fs.lstatSync(path));
    if (stats?.isSymbolicLink()) return skipOfKind(stats);
    this.lookAround([document]);
    this.gitMemory.turnTo(path);
    const notices = new Notices();
    const walker = new Walker(walkOptionsOf({ cwd: this.rootOf(path), config: this.policy }), notices);
    const found = walker.configOf(path, isMadeUp);
    const fileConfig = found instanceof Skip ? found : withBlobKnown(walker.folders, path, found);
    for (const warning of notices.warnings) this.editor.warn(warning);
    const [error] = notices.errors;
    if (error) throw new InputError(error.message, error.path, error.line);
    if (fileConfig instanceof Skip) return fileConfig;
    const settings = language ? { language, ...fileConfig.settings } : fileConfig.settings;
    const muted = [...(fileConfig.muted ?? []), ...this.rulesLackingGit()];
    // An included config may name the ignore or attributes file that protects this document.
    const mayFix = !(isGitOff() && notices.warnings.some(isOfUnreadInclude));
    return new BufferLinter(document, typedPath, { ...fileConfig, settings, muted }, this.editor, mayFix);
  }

  /** Where git is not run, these would go by a guess: at the year of the last commit, or at what git converts. */
  private rulesLackingGit(): RuleId[] {
    return isGitOff() ? ['license_header', ...(this.gitMemory.lacksAnswer ? ENDING_RULES : [])] : [];
  }

  rootFor(document: TextDocument): string | undefined {
    const path = this.placementOf(document)?.path;
    return path && attempt(() => this.rootOf(path));
  }

  /** The innermost folder that holds the file, else the root of the file's own project. */
  private rootOf(path: string): string {
    return innermost(path, this.folders, (folder) => folder) ?? new ProjectRoots().of(parentOf(path)) ?? parentOf(path);
  }
}
