import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { type Source, sourceOf } from '../core/base/source.js';
import { attempt, causeOf } from './errors.js';
import { type OpenFile, openFileSource, writeAll } from './file-source.js';
import { fsPath } from './names.js';
import { uninterrupted } from './signals.js';
import { PRIVATE_FILE, temporaryPathIn } from './temporary.js';

/** Collects bytes: in memory up to a limit, and past it in a file that has no name, so that no kill can leave it. */
export class Spool {
  private held: Buffer[] = [];
  private size = 0;
  private descriptor: number | undefined;

  constructor(
    private readonly directory: string,
    private readonly memoryLimit: number,
  ) {}

  readonly write = (bytes: Uint8Array): void => {
    this.size += bytes.length;
    if (this.size <= this.memoryLimit) {
      this.held.push(Buffer.from(bytes));
      return;
    }
    if (this.descriptor === undefined) uninterrupted(() => this.open());
    for (const each of [...this.held.splice(0), bytes]) writeAll(this.descriptor as number, each);
  };

  /** Undefined while the bytes are in memory. Any thread may read it. */
  get file(): OpenFile | undefined {
    return this.descriptor === undefined ? undefined : { descriptor: this.descriptor, size: this.size };
  }

  /** What has been written so far. */
  get source(): Source {
    const { file } = this;
    return file ? openFileSource(file) : sourceOf(Buffer.concat(this.held));
  }

  discard(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    this.held = [];
    if (descriptor !== undefined) attempt(() => fs.closeSync(descriptor));
  }

  private open(): void {
    const path = fsPath(temporaryPathIn(this.directory));
    try {
      this.descriptor = fs.openSync(path, 'wx+', PRIVATE_FILE);
    } catch (error) {
      throw new InputError(`cannot make a temporary file in ${this.directory}: ${causeOf(error)}`);
    }
    fs.unlinkSync(path);
  }
}
