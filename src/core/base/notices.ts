import { InputError } from './errors.js';

/** One line for the user about a file. */
export interface Notice {
  readonly path: string;
  readonly line?: number;
  readonly message: string;
}

/** Gathers a run's errors and warnings, each once. */
export class Notices {
  readonly errors: Notice[] = [];
  readonly warnings: Notice[] = [];
  private readonly seen = new Set<string>();

  error(notice: Notice): void {
    this.add(this.errors, notice);
  }

  warn(notice: Notice): void {
    this.add(this.warnings, notice);
  }

  private add(list: Notice[], notice: Notice): void {
    const key = `${notice.path}\0${notice.line}\0${notice.message}`;
    if (!this.seen.has(key)) list.push(notice);
    this.seen.add(key);
  }
}

/** Where an error says that the fault is: in a config that it names, or else in the file at hand. */
export const placeOf = (error: unknown, path: string): Omit<Notice, 'message'> =>
  error instanceof InputError && error.path !== undefined ? { path: error.path, line: error.line } : { path };
