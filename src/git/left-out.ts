// Git's pattern files that are in the index and not on disk, and that git still reads. Only git can unpack them.

import { InputError } from '../core/base/errors.js';
import { causeOf } from '../fs/errors.js';
import { splitNames } from '../fs/names.js';
import { nameOf } from '../fs/paths.js';

interface Entry {
  readonly id: string;
  readonly isSkipped: boolean;
}

/** A regular file's tag, id and name, as merged or else on our side of a conflict. */
const LISTED = /^(.) 100\d+ (\w+) [02]\t(.*)$/s;

export class LeftOutFiles {
  private entries: ReadonlyMap<string, Entry> | undefined;

  constructor(private readonly git: (args: readonly string[]) => Buffer) {}

  /** A `.gitignore` counts only where git was told to skip it, and not once the user has deleted it. */
  contentOf(name: string): Buffer | undefined {
    try {
      this.entries ??= this.list();
      const entry = this.entries.get(name);
      const counts = entry !== undefined && (entry.isSkipped || nameOf(name) !== '.gitignore');
      return counts ? this.git(['cat-file', 'blob', entry.id]) : undefined;
    } catch (error) {
      throw new InputError(`is only in the index, where git must read it: ${causeOf(error)}`);
    }
  }

  private list(): Map<string, Entry> {
    const patterns = [':(glob)**/.gitattributes', ':(glob)**/.gitignore'];
    const entries = new Map<string, Entry>();
    for (const line of splitNames(this.git(['ls-files', '--stage', '-t', '-z', '--', ...patterns]))) {
      const [, tag, id, name] = LISTED.exec(line) ?? [];
      if (name !== undefined) entries.set(name, { id, isSkipped: tag === 'S' });
    }
    return entries;
  }
}
