import fs from 'node:fs';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../core/base/errors.js';
import { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { attempt } from '../fs/errors.js';
import { innermost, parentOf, resolvePath } from '../fs/paths.js';
import { ProjectRoots } from '../fs/project.js';
import { walkOptionsOf } from '../runner/options.js';
import { Walker } from '../walk/walker.js';
import { BufferLinter, type Editor } from './buffer-linter.js';
import { isUntitled, pathOfUri, untitledName } from './uris.js';

/** The client's folders. A document is judged as `check` would judge it when run in the folder that holds it. */
export class Workspace {
  private folders: string[] = [];

  constructor(private readonly editor: Editor) {}

  changeFolders(addedUris: readonly string[], removedUris: readonly string[] = []): void {
    const [added, removed] = [addedUris, removedUris].map((uris) => uris.flatMap((uri) => pathOfUri(uri) ?? []));
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
  }

  /** An untitled buffer stands in the first folder. */
  pathOf({ uri, languageId }: TextDocument): string | undefined {
    return isUntitled(uri) ? resolvePath(this.folders[0] ?? '.', untitledName(languageId)) : pathOfUri(uri);
  }

  /**
   * Undefined for a document that is left alone; throws an `InputError` where a config is broken. The configs are read
   * anew each time, so that no edit ever rests on an old one.
   */
  linterFor(document: TextDocument): BufferLinter | undefined {
    const path = this.pathOf(document);
    if (path === undefined || attempt(() => fs.lstatSync(path).isSymbolicLink())) return undefined;
    const notices = new Notices();
    const walker = new Walker(walkOptionsOf({ cwd: this.rootOf(path) }), notices);
    const fileConfig = walker.configOf(path, isUntitled(document.uri));
    for (const warning of notices.warnings) this.editor.warn(warning);
    const [error] = notices.errors;
    if (error) throw new InputError(error.message, error.path, error.line);
    return fileConfig instanceof Skip ? undefined : new BufferLinter(document, path, fileConfig, this.editor);
  }

  /** The innermost folder that holds the file, else the root of the file's own project. */
  private rootOf(path: string): string {
    return innermost(path, this.folders, (folder) => folder) ?? new ProjectRoots().of(parentOf(path)) ?? parentOf(path);
  }
}
