import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Detail, LintPolicy } from '../core/base/lint-options.js';
import type { RuleId, SettingsInput } from '../core/base/settings.js';
import type { Source } from '../core/base/source.js';
import { parseSettings, ruleNamed } from '../core/properties/index.js';
import { attempt } from '../fs/errors.js';
import { exists, fsPath } from '../fs/names.js';
import { NATIVE_ENDING, resolvePath } from '../fs/paths.js';
import type { WalkOptions } from '../walk/walker.js';

/** The options of `check`, named as its flags are. */
export interface CheckOptions {
  /** What paths are relative to. Default: the process's working directory. */
  readonly cwd?: string;
  /** Properties that win over every `.editorconfig`, as `--set` does. */
  readonly settings?: SettingsInput;
  /** A file in the syntax of `.editorconfig` that lies under the project's own, as if at its root. */
  readonly config?: string;
  /** `false` takes the settings from `settings` and `config` alone. */
  readonly editorconfig?: boolean;
  readonly gitignore?: boolean;
  readonly followSymlinks?: boolean;
  readonly exclude?: readonly string[];
  readonly excludeRegex?: readonly string[];
  readonly ext?: readonly string[];
  readonly reportOnly?: readonly RuleId[];
  /** These rules alone, of those that are on. */
  readonly only?: readonly RuleId[];
  readonly unsafe?: boolean;
  /** `false` reports what the project's baseline would let pass. */
  readonly baseline?: boolean;
  /** For `check`: records today's findings in the baseline. */
  readonly writeBaseline?: boolean;
  /** For `check`: drops the baseline's unused entries, and adds none. */
  readonly pruneBaseline?: boolean;
  readonly staged?: boolean;
  readonly since?: string;
  readonly changedLines?: boolean;
  readonly cache?: boolean;
  readonly cacheLocation?: string;
  readonly jobs?: number;
}

export interface FixOptions extends CheckOptions {
  /** `false` fixes without a backup. */
  readonly backup?: boolean;
  readonly backupSuffix?: string;
  /** Also gives each tracked file's blob and working copy the endings that its attributes call for. */
  readonly renormalize?: boolean;
}

/** A fix to accept or decline. */
export interface Question {
  readonly path: string;
  readonly before: Source;
  readonly after: Source;
  /** How many fixes there are to ask about. */
  readonly total: number;
}

/** How the executable has its workers start. Without it, they compile the bundle from its function's text. */
export interface WorkerStart {
  readonly compiled?: CompiledBundle;
  /** V8's flags are the whole process's, so the library leaves them alone. */
  readonly mayTuneV8?: boolean;
}

/** The bundle as a script, and V8's code cache of it. */
export interface CompiledBundle {
  readonly source: string;
  readonly cachedData?: Uint8Array;
  /** What V8 has compiled by the end of this run becomes the cache. */
  readonly isToBeSaved?: boolean;
}

/** What only the command line asks for. */
export interface RunOptions extends FixOptions {
  readonly action: 'check' | 'diff' | 'fix';
  /** Paths that are never patterns, from `--files-from`. */
  readonly listedPaths?: readonly string[];
  /** Standard input, and the path that picks its settings. */
  readonly stdin?: { readonly source: Source; readonly path?: string };
  readonly detail?: Detail;
  /** Keeps the reason for each skip, and warns of sections that matched nothing. */
  readonly isVerbose?: boolean;
  readonly listFiles?: boolean;
  /** Unused entries of the baseline fail the run. */
  readonly strictBaseline?: boolean;
  readonly onProgress?: (done: number, found: number) => void;
  readonly workerStart?: WorkerStart;
  readonly onWait?: () => void;
  readonly confirm?: (question: Question) => Promise<boolean>;
  /** Is asked about each file that the run takes or counts. An error ends the run before anything is written. */
  readonly objection?: (path: string) => Error | undefined;
}

const MAX_JOBS = 256;

function validateRenormalizing(options: RunOptions): void {
  const clash = [
    options.action !== 'fix' && '--diff or a check',
    isGitScope(options) && '--staged or --since',
    options.confirm && '--interactive',
    options.backupSuffix !== undefined && '--backup-suffix, which cannot keep a copy of a blob',
  ].find(Boolean);
  if (clash) throw new InputError(`--renormalize cannot be used with ${clash}`);
}

function validateBaseline(options: RunOptions): void {
  const { writeBaseline, pruneBaseline, strictBaseline, baseline, action, stdin } = options;
  const writer = (writeBaseline && '--write-baseline') || (pruneBaseline && '--prune-baseline');
  if (writer && (action !== 'check' || isGitScope(options) || stdin))
    throw new InputError(
      `${writer} ${writeBaseline ? 'records' : 'goes by'} a check of files on disk: it does not go with fix, --diff, a git scope or stdin`,
    );
  if (writeBaseline && pruneBaseline)
    throw new InputError('--write-baseline and --prune-baseline cannot be used together');
  if (baseline === false && (writer || strictBaseline))
    throw new InputError(`${writer || '--strict-baseline'} and --no-baseline cannot be used together`);
}

export function validate(options: RunOptions): void {
  const { staged, since, changedLines, jobs, backupSuffix, backup } = options;
  for (const name of ['exclude', 'excludeRegex', 'ext', 'reportOnly', 'only'] as const) {
    if (!Array.isArray(options[name] ?? [])) throw new InputError(`the option ${name} takes a list`);
  }
  policyOf(options);
  if (staged && since !== undefined) throw new InputError('--staged and --since cannot be used together');
  if (changedLines && !isGitScope(options)) throw new InputError('--changed-lines needs --staged or --since');
  validateBaseline(options);
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_JOBS)) {
    throw new InputError(`--jobs takes a whole number from 1 to ${MAX_JOBS}`);
  }
  if (options.renormalize) validateRenormalizing(options);
  if (backupSuffix === undefined) return;
  if (!/^[^\\/\0]+$/.test(backupSuffix))
    throw new InputError('--backup-suffix takes the end of a file name, such as .bak');
  if (backup === false) throw new InputError('--no-backup and --backup-suffix cannot be used together');
  if (staged) throw new InputError('--backup-suffix cannot keep a copy of a staged blob: leave it out with --staged');
}

/** A gate must not pass because its policy is missing. */
export function policyPathOf(cwd: string, config: string): string {
  if (typeof config !== 'string' || config === '') throw new InputError('--config takes the path of a file');
  const path = resolvePath(cwd, config);
  if (attempt(() => fs.statSync(fsPath(path)).isFile())) return path;
  throw new InputError(`${exists(path) ? 'not a regular file' : 'no such file'}, and --config names it`, path);
}

export function walkOptionsOf(options: FixOptions & Partial<Pick<RunOptions, 'action'>>): WalkOptions {
  const settings = parseSettings(options.settings ?? {}, NATIVE_ENDING);
  const cwd = resolvePath(options.cwd ?? '.');
  const policyPath = options.config === undefined ? undefined : policyPathOf(cwd, options.config);
  const overrides = { settings, usesEditorconfig: options.editorconfig !== false, policyPath };
  // `--no-editorconfig` asks for the given settings alone.
  const brokenLevel = overrides.usesEditorconfig ? 'warn' : undefined;
  const obeysEndingFlag = options.action === 'fix' || options.action === 'diff';
  return { ...options, cwd, overrides, brokenLevel, obeysEndingFlag };
}

export const policyOf = ({
  unsafe,
  reportOnly,
  only,
  detail,
}: CheckOptions & Pick<RunOptions, 'detail'>): LintPolicy => ({
  unsafe,
  reportOnly: reportOnly?.map(ruleNamed),
  only: only?.length ? only.map(ruleNamed) : undefined,
  detail,
});

/** Git chooses the files of the run. */
export const isGitScope = ({ staged, since }: CheckOptions): boolean => Boolean(staged) || since !== undefined;
