import type { Property, PropertyName, RuleId, Settings } from '../base/settings.js';

/** A text before and after the rule's fix. `explain --rule` shows it, and a test runs it. */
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
  /** The other properties that it reads. */
  readonly tunedBy?: readonly PropertyName[];
  /** It judges the file and not a line, so line directives and `--changed-lines` do not narrow it. */
  readonly isFileLevel?: boolean;
  /** Its problems add up to one finding a file. */
  readonly reportsOnce?: boolean;
  /** Turning it on asks for edits in the middle of lines, strings included. From any other rule those are unsafe. */
  readonly editsMidLine?: boolean;
  /** It changes more than whitespace. Any other rule's fix is refused if it does. */
  readonly rewritesContent?: boolean;
}
