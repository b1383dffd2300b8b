import type { Range } from './bytes.js';
import type { FileSettings, RuleId } from './settings.js';

/** What to gather beyond the findings themselves. */
export interface Detail {
  readonly excerpts?: boolean;
  /** Each finding's end, and its fix in lines and columns. */
  readonly replacements?: boolean;
  /** Each finding's end, and its fix in bytes of the file. */
  readonly edits?: boolean;
  readonly spared?: boolean;
  /** The marks by which a baseline knows the findings. */
  readonly marks?: boolean;
  /** How many more findings of a rule to list than usual, since a baseline may take that many away. */
  readonly listsMore?: number;
}

/** What the user asks of every file in a run. */
export interface LintPolicy {
  readonly unsafe?: boolean;
  readonly reportOnly?: readonly RuleId[];
  /** These rules alone, of those that are on. */
  readonly only?: readonly RuleId[];
  readonly detail?: Detail;
}

/** Which rules hold for one file, and where in it. */
export interface RuleScope {
  readonly settings: FileSettings;
  /** Rules that are off for this file alone. */
  readonly muted?: readonly RuleId[];
  /** Line numbers, sorted. When given, the rules that judge a line see only these. */
  readonly changedLines?: readonly Range[];
}

/** Everything that decides how one text is linted. */
export interface LintOptions extends LintPolicy, RuleScope {
  /** Its last part picks the language. Nothing is read from it. */
  readonly path?: string;
  readonly windowSize?: number;
}

export function fileNameOf(path = ''): string {
  let start = path.length;
  while (start > 0 && path[start - 1] !== '/' && path[start - 1] !== '\\') start--;
  return path.slice(start);
}
