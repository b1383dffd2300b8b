import { SCAN_LIMIT, WINDOW_SIZE } from '../../core/base/limits.js';
import { whenDecoded } from '../../core/base/settings.js';
import { type Source, sourceOf } from '../../core/base/source.js';
import type { FixedBytes } from '../../core/linter/linter.js';
import type { ChangedFile } from '../../git/changes.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { Fixable } from '../outcome.js';

export interface ScopedFile extends ChangedFile {
  readonly fileConfig: FileConfig;
}

export interface StagedFix extends FixedBytes {
  readonly file: ScopedFile;
  readonly blob: Buffer;
  readonly fixable: Fixable;
}

/** Git stores a file with a `working-tree-encoding` as UTF-8. */
export const forBlob = (fileConfig: FileConfig): FileConfig => ({
  ...fileConfig,
  settings: whenDecoded(fileConfig.settings),
});

/** A large blob goes in windows, as a large file does, so that no step makes a copy of all of it. */
export function blobSource(blob: Buffer): Source {
  if (blob.length <= SCAN_LIMIT) return sourceOf(blob);
  return {
    size: blob.length,
    *chunks(): Generator<Buffer> {
      for (let at = 0; at < blob.length; at += WINDOW_SIZE) yield blob.subarray(at, at + WINDOW_SIZE);
    },
  };
}
