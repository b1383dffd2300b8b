import { listOf, type Property, type PropertyName, type RuleId, type Settings } from '../base/settings.js';
import type { Kind } from '../languages/types.js';

/**
 * A text before and after the rule's fix. `explain --rule` shows it, and a test runs it. It is plain text, unless
 * its settings name a `language`.
 */
export interface Example {
  readonly settings: Settings;
  readonly before: string;
  readonly after: string;
}

/** For a project rule: a few files, by path, in which it finds something. */
export interface FilesExample {
  readonly settings: Settings;
  readonly files: Readonly<Record<string, string>>;
}

/** What a rule says of itself. Its id is the name of its property. */
export interface RuleMeta extends Property {
  readonly id: RuleId;
  readonly example: Example | FilesExample;
  /** Set by the rules for broken files, whose findings are warnings unless `broken_files` is `error`. */
  readonly failure?: { readonly breaks: string; readonly mend: string };
  /** The other properties that it reads. */
  readonly tunedBy?: readonly PropertyName[];
  /** It judges the file and not a line, so line directives and `--changed-lines` do not narrow it. */
  readonly isFileLevel?: boolean;
  /** Its problems add up to one finding a file. */
  readonly reportsOnce?: boolean;
  /**
   * Set by every rule that asks `context.kindAt`: the kinds in which its fix is safe, or none. An edit that touches
   * any other kind is unsafe, so one in `unknown` always is. So is changing a character beyond ASCII in code,
   * unless the language `hasStrictWords`.
   */
  readonly safeIn?: readonly Exclude<Kind, 'unknown'>[];
  /** Turning it on asks for edits anywhere in a line, strings included. Without this or `safeIn` those are unsafe. */
  readonly editsMidLine?: boolean;
  /** It changes more than ASCII whitespace. Any other rule's fix is refused if it does. */
  readonly rewritesContent?: boolean;
}

/** Its findings do not fail the run. */
export const givesWarnings = ({ id, failure }: RuleMeta, { broken_files, warn_only }: Settings): boolean =>
  (failure !== undefined && broken_files !== 'error') || listOf(warn_only).includes(id);
