import type { GlobPrefilter } from '../core/base/glob-literals.js';
import type { Skip } from '../core/base/skip.js';
import type { FileConfig } from './file-config.js';
import type { FileFilter } from './file-filter.js';
import type { Folder } from './folders.js';
import type { Claim } from './foreign/claim.js';
import type { FolderRole } from './foreign/folder-roles.js';
import { claimKeyOf } from './foreign/index.js';

type ByExtension = Map<string, FileConfig | Skip>;
type Answers = Map<Claim | undefined, ByExtension>;

/**
 * The file filter's answers for all the directories that share one set of rules. A name that no unusual pattern could
 * match is judged by its extension and by the claim on it, so the file filter sees only the first file of each pair.
 */
export class ExtensionCache {
  private readonly shared: Answers = new Map();
  private readonly globPrefilters: readonly GlobPrefilter[];
  /** The folder being walked. One that a section singles out has answers of its own. */
  private current: { readonly folder: Folder; readonly role: FolderRole; readonly answers: Answers } | undefined;

  constructor(
    private readonly fileFilter: FileFilter,
    folder: Folder,
  ) {
    this.globPrefilters = fileFilter.globPrefiltersIn(folder);
  }

  outcome(folder: Folder, name: string): FileConfig | Skip {
    const known = this.answersFor(folder, name);
    const dot = name.lastIndexOf('.');
    const extension = dot < 0 ? '' : name.slice(dot);
    let outcome = known?.get(extension);
    if (outcome === undefined) {
      outcome = this.fileFilter.file(folder, name, folder.prefix + name, false);
      if (known && !this.fileFilter.singlesOut(folder, name)) known.set(extension, outcome);
    }
    return outcome;
  }

  /** Undefined for a name that needs an answer of its own. */
  private answersFor(folder: Folder, name: string): ByExtension | undefined {
    for (let index = 0; index < this.globPrefilters.length; index++) {
      if (this.globPrefilters[index].test(name)) return undefined;
    }
    if (this.current?.folder !== folder) {
      const answers = folder.cascade.singlesOutFolder(folder.prefix) ? new Map() : this.shared;
      this.current = { folder, role: this.fileFilter.foreignFiles.roles.of(folder), answers };
    }
    const { role, answers } = this.current;
    const key = claimKeyOf(role, name);
    if (key === 'several') return undefined;
    return answers.get(key) ?? answers.set(key, new Map()).get(key);
  }
}
