import fs from 'node:fs';
import { WINDOW_SIZE } from '../core/base/limits.js';
import { blaming } from './errors.js';
import { writeAll } from './file-source.js';
import { orDevice, parentOf } from './paths.js';
import { destinationOf, targetOf } from './replace.js';
import { saveFile } from './save.js';
import { Spool } from './spool.js';

/** A file that is written bit by bit and changes only at the end, so it may be read meanwhile. */
export class OutputFile {
  private spool: Spool | undefined;
  /** A device or a pipe, such as `/dev/null`, cannot be replaced and is written directly. */
  private device: number | undefined;

  constructor(private readonly path: string) {
    blaming(this.path, () => {
      const stats = fs.statSync(orDevice(path), { throwIfNoEntry: false });
      if (stats && !stats.isFile()) {
        this.device = fs.openSync(orDevice(path), 'w');
        return;
      }
      const directory = parentOf(stats ? targetOf(path).path : destinationOf(path));
      // So that a wrong path fails before the input is used up.
      fs.accessSync(directory, fs.constants.W_OK);
      this.spool = new Spool(directory, 16 * WINDOW_SIZE);
    });
  }

  readonly write = (bytes: Uint8Array): void =>
    blaming(this.path, () => (this.device === undefined ? this.spool?.write(bytes) : writeAll(this.device, bytes)));

  async close(isComplete: boolean): Promise<void> {
    const { path, spool, device } = this;
    if (device !== undefined) blaming(path, () => fs.closeSync(device));
    try {
      if (spool && isComplete) await saveFile(path, spool.source);
    } finally {
      spool?.discard();
    }
  }
}
