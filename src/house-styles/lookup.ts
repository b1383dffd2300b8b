import fs from 'node:fs';
import path from 'node:path';

/** Finds the nearest directory that gives an answer, asking each directory once. */
export class UpwardSearch<T> {
  private readonly answers = new Map<string, T | undefined>();

  constructor(
    private readonly lookIn: (directory: string) => T | undefined,
    private readonly endsAt: (directory: string) => boolean = (): boolean => false,
  ) {}

  forFile(file: string): T | undefined {
    const directory = path.dirname(file);
    if (directory === file) return undefined;
    if (!this.answers.has(directory)) {
      this.answers.set(
        directory,
        this.lookIn(directory) ?? (this.endsAt(directory) ? undefined : this.forFile(directory)),
      );
    }
    return this.answers.get(directory);
  }
}

/** A submodule has a `.git` file instead, and so may use the configuration of the repository around it. */
export function hasGitDirectory(directory: string): boolean {
  return isWorkTreeRoot(directory) && fs.statSync(path.join(directory, '.git')).isDirectory();
}

export const isWorkTreeRoot = (directory: string): boolean => fs.existsSync(path.join(directory, '.git'));
