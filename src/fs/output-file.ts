import fs from 'node:fs';
import { blaming } from './errors.js';
import { wholeFileSource, writeAll } from './file-source.js';
import { parentOf } from './paths.js';
import { Draft, rewriteInPlace, type Target, targetOf } from './replace.js';
import { removeStraysIn } from './temporary.js';

/** A file that is written bit by bit and appears whole or not at all, so it may be read meanwhile. */
export class OutputFile {
  private target: Target | undefined;
  private draft: Draft | undefined;
  /** A device or a pipe, such as `/dev/null`, cannot be replaced and is written directly. */
  private device: number | undefined;

  constructor(private readonly path: string) {
    blaming(this.path, () => {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (stats && !stats.isFile()) {
        this.device = fs.openSync(path, 'w');
        return;
      }
      this.target = stats && targetOf(path);
      removeStraysIn(parentOf(this.target?.path ?? path));
      this.draft = new Draft(this.target?.path ?? path, this.target?.stats);
    });
  }

  readonly write = (bytes: Uint8Array): void =>
    blaming(this.path, () => (this.device === undefined ? this.draft?.write(bytes) : writeAll(this.device, bytes)));

  close(isComplete: boolean): void {
    const { draft, target, device } = this;
    try {
      blaming(this.path, () => {
        if (device !== undefined) fs.closeSync(device);
        if (draft === undefined || !isComplete) return;
        draft.seal(true);
        if (target && target.stats.nlink > 1) rewriteInPlace(target, wholeFileSource(draft.path));
        else draft.publish();
      });
    } finally {
      draft?.discard();
    }
  }
}
