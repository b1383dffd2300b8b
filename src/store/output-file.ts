import fs from 'node:fs';
import { InputError } from '../core/errors.js';
import { wholeFileSource, writeAll } from './file-source.js';
import { causeOf } from './fs-errors.js';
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
    this.blamed(() => {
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
    this.blamed(() => (this.device === undefined ? this.draft?.write(bytes) : writeAll(this.device, bytes)));

  close(isComplete: boolean): void {
    const { draft, target, device } = this;
    try {
      this.blamed(() => {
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

  private blamed(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new InputError(causeOf(error), this.path);
    }
  }
}
