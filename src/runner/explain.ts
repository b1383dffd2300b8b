import fs from 'node:fs';
import type { Resolved } from '../config/cascade.js';
import type { ConfigFile } from '../config/config-file.js';
import { NO_BYTES } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import { fileNameOf } from '../core/base/lint-options.js';
import type { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { profileOf } from '../core/encoding/profile.js';
import type { Detection } from '../core/languages/types.js';
import { keyOf, propertyNamed } from '../core/properties/index.js';
import { detectionAt } from '../core/source/source-file.js';
import { fsPath } from '../fs/names.js';
import { parentOf, prefixOf, resolvePath } from '../fs/paths.js';
import type { FileConfig } from '../walk/file-config.js';
import { skipOfKind, Walker } from '../walk/walker.js';
import { FileLinters } from './file-linter.js';
import { lintFile } from './lint-file.js';
import { type CheckOptions, walkOptionsOf } from './options.js';
import { readFile } from './read.js';

export interface Explanation {
  readonly resolved: Resolved;
  readonly exists: boolean;
  /** Why a run leaves the file out. */
  readonly skipped?: string;
  /** It is left out of a walk only: naming it takes it in. */
  readonly isOnlyIgnored: boolean;
  readonly fileConfig?: FileConfig;
  /** Left out for a file that is skipped. */
  readonly detection?: Detection;
}

/** Without its prefix, one of our properties is taken for another tool's, and so silently does nothing. */
function warnOfMissingPrefixes(configs: readonly ConfigFile[], path: string, notices: Notices): void {
  for (const config of configs) {
    const baseLength = prefixOf(parentOf(config.path)).length;
    const sections = config.sections.filter(({ glob }) => glob.matches(fileNameOf(path), path, baseLength));
    for (const { key, name, line } of sections.flatMap(({ assignments }) => assignments)) {
      const meant = name === undefined ? propertyNamed(key) : undefined;
      if (meant) notices.warn({ path: config.path, line, message: `${key} has no effect: write ${keyOf(meant)}` });
    }
  }
}

/** What a run would make of one file, which need not exist. */
export function explain(file: string, options: CheckOptions, notices: Notices): Explanation {
  const walkOptions = walkOptionsOf(options);
  const path = resolvePath(walkOptions.cwd, file);
  const stats = fs.lstatSync(fsPath(path), { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new InputError('is a directory: name a file in it', path);
  const walker = new Walker(walkOptions, notices);
  const { cascade } = walker.folders.at(parentOf(path));
  if (cascade.error) notices.error(cascade.error);
  warnOfMissingPrefixes(cascade.configs, path, notices);
  const named = walker.configOf(path, true);
  const walked = walker.configOf(path, false);
  const base = { resolved: cascade.resolve(path, fileNameOf(path)), exists: stats !== undefined, isOnlyIgnored: false };
  if (named instanceof Skip) return { ...base, skipped: named.reason };
  if (stats && !stats.isFile()) return { ...base, skipped: skipOfKind(stats).reason };

  const { settings } = named;
  const source = stats ? readFile(path, settings) : sourceOf(NO_BYTES);
  if (source instanceof Skip) return { ...base, skipped: source.reason };
  // Only whether the file is skipped matters here, so no rule runs.
  const linters = new FileLinters({ only: [] }, (warning) => notices.warn(warning));
  const outcome = lintFile({ path, fileConfig: named }, source, { linters });
  if (outcome.kind === 'skipped') return { ...base, skipped: outcome.skip.reason };
  if (outcome.kind === 'failed') notices.error(outcome.error);
  // A run looks for the signs of a foreign file only once it has a finding there.
  const foreign = linters.foreignBy(path, named, stats && source);
  if (foreign) return { ...base, skipped: foreign.reason };
  const profile = profileOf(source, settings);
  const detection = detectionAt(path, profile instanceof Skip ? NO_BYTES : profile.head, settings);
  const skipped = walked instanceof Skip ? walked.reason : undefined;
  return { ...base, skipped, isOnlyIgnored: skipped !== undefined, fileConfig: named, detection };
}
