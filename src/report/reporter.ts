import type { Colors } from 'picocolors/types.js';
import type { RuleId } from '../core/base/settings.js';
import type { RunResult } from '../runner/results.js';

export interface ConfigSection {
  /** The path of the `.editorconfig` that is to hold it. */
  readonly config: string;
  readonly name: string;
}

export interface ReportContext {
  readonly write: (text: string) => void;
  readonly colors: Colors;
  readonly didFix: boolean;
  /** False after an interactive fix, where the user may have declined some. */
  readonly triedEveryFix: boolean;
  readonly isUnsafe: boolean;
  readonly isVerbose: boolean;
  /** Whether each finding's line is shown under it. */
  readonly showsExcerpts: boolean;
  /** How this user starts trimline, such as `npx trimline`. */
  readonly command: string;
  /** The command and arguments that repair what this run found. */
  readonly fixCommand: () => string;
  /** The command and arguments that list every finding. */
  readonly listCommand: () => string;
  /** The command and arguments that write or prune the baseline. Left out for a run that cannot write one. */
  readonly baselineCommand: ((action: 'write' | 'prune') => string) | undefined;
  /** Unused entries of the baseline fail the run. */
  readonly isBaselineStrict: boolean;
  readonly reportOnly: readonly RuleId[];
  /** A result's path from the root of its repository, which is how CI services name files. */
  readonly fromRoot: (path: string) => string;
  /** A section for a folder, if there is a config to hold it. */
  readonly sectionFor?: (folder: string) => ConfigSection | undefined;
}

export type Reporter = (result: RunResult, context: ReportContext) => void;
