import fs from 'node:fs';
import type { Resolved } from '../config/cascade.js';
import { InputError } from '../core/base/errors.js';
import { fileNameOf } from '../core/base/lint-options.js';
import type { Notices } from '../core/base/notices.js';
import { profileOf } from '../core/encoding/profile.js';
import { languageAt } from '../core/source/source-file.js';
import { fsPath } from '../fs/names.js';
import { parentOf, resolvePath } from '../fs/paths.js';
import type { Treatment } from '../walk/file-config.js';
import { refusalOfKind, Selector } from '../walk/walker.js';
import { Judge } from './file-linter.js';
import { type CheckOptions, selectOptionsOf } from './options.js';
import { readFile } from './read.js';

export interface Explanation {
  readonly resolved: Resolved;
  readonly exists: boolean;
  /** Why a run leaves the file out. */
  readonly skipped?: string;
  /** It is left out of a walk only: naming it takes it in. */
  readonly isOnlyIgnored: boolean;
  readonly treatment?: Treatment;
  /** The language whose whitespace is spared. */
  readonly language?: string;
}

/** What a run would make of one file, which need not exist. */
export function explain(file: string, options: CheckOptions, notices: Notices): Explanation {
  const selection = selectOptionsOf(options);
  const path = resolvePath(selection.cwd, file);
  const stats = fs.lstatSync(fsPath(path), { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new InputError('is a directory: name a file in it', path);
  const selector = new Selector(selection, notices);
  const { cascade } = selector.folders.at(parentOf(path));
  if (cascade.error) notices.error(cascade.error);
  const named = selector.judge(path, true);
  const walked = selector.judge(path, false);
  const base = { resolved: cascade.resolve(path, fileNameOf(path)), exists: stats !== undefined, isOnlyIgnored: false };
  if ('reason' in named) return { ...base, skipped: named.reason };
  if (stats && !stats.isFile()) return { ...base, skipped: refusalOfKind(stats).reason };

  const { settings } = named;
  const source = stats && readFile(path, settings);
  const profile = typeof source === 'object' ? profileOf(source, settings) : source;
  const houseRules = new Judge({}, (warning) => notices.warn(warning)).houseRules(path, named);
  if (typeof profile === 'string') return { ...base, skipped: profile };
  if (typeof houseRules === 'string') return { ...base, skipped: houseRules };
  const language = languageAt(path, profile?.head ?? Buffer.alloc(0), settings)?.name;
  const skipped = 'reason' in walked ? walked.reason : undefined;
  return { ...base, skipped, isOnlyIgnored: skipped !== undefined, treatment: named, language };
}
