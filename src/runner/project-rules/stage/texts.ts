import fs from 'node:fs';
import { type Source, sourceOf } from '../../../core/base/source.js';
import { isMissing } from '../../../fs/errors.js';
import { fileSource } from '../../../fs/file-source.js';
import { exists, fsPath } from '../../../fs/names.js';
import { readBlobs } from '../../../git/blobs.js';
import { isRegular } from '../../../git/changes.js';
import { readIndex } from '../../../git/staging.js';
import type { WorkTree } from '../../../git/work-tree.js';
import type { RunFiles } from './run-files.js';

type Index = ReturnType<typeof readIndex>;

function sourceOnDisk(path: string): Source | undefined {
  try {
    const stats = fs.statSync(fsPath(path));
    return stats.isFile() ? fileSource(path, stats.size) : undefined;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Which files there are and what they hold, as the run sees them: on disk, on standard input or in git's index. */
export class Texts {
  private readonly indexes = new Map<WorkTree, Index>();
  private readonly blobs = new Map<string, Source>();

  /** `staged` is the repository whose index the run judges. */
  constructor(
    private readonly files: RunFiles,
    private readonly staged: WorkTree | undefined,
  ) {}

  sourceAt(path: string): Source | undefined {
    return this.files.byPath.get(path)?.source ?? (this.staged ? this.blobAt(this.staged, path) : sourceOnDisk(path));
  }

  trackedPaths(repository: WorkTree): string[] {
    // A file that was deleted or moved stays in the index until that is staged. One with flags may not be checked out.
    return [...this.indexOf(repository).values()]
      .filter(({ path, flags }) => this.staged || flags || exists(path))
      .map(({ path }) => path);
  }

  private blobAt(repository: WorkTree, path: string): Source | undefined {
    const entry = this.indexOf(repository).get(path);
    if (entry === undefined || !isRegular(entry.mode)) return undefined;
    const source = this.blobs.get(entry.id) ?? sourceOf(readBlobs(repository, [entry.id])[0]);
    this.blobs.set(entry.id, source);
    return source;
  }

  private indexOf(repository: WorkTree): Index {
    const index = this.indexes.get(repository) ?? readIndex(repository);
    this.indexes.set(repository, index);
    return index;
  }
}
