export type HouseRuleId = 'license_header' | 'include_guard' | 'include_order' | 'jbeam_format' | 'jbeam_sort_nodes';

export interface HouseFile {
  /** Absolute, with the platform's separators. */
  readonly path: string;
  /** Decoded, without a BOM, with LF endings. The caller restores the file's own encoding and endings. */
  readonly text: string;
}

export interface HouseProblem {
  readonly message: string;
  /** From 1; columns count code points. Without a position, the finding stands at the first difference. */
  readonly position?: { readonly line: number; readonly column: number };
  /** The whole repaired text. Left out when the finding has no fix. */
  readonly text?: string;
}

/** A rule that judges a file as a whole. It throws an `InputError` when its own configuration is bad. */
export interface WholeFileRule {
  readonly id: HouseRuleId;
  /** Whether this kind of file concerns the rule; asked before the file is decoded. */
  appliesTo(path: string): boolean;
  check(file: HouseFile): HouseProblem | undefined;
}

/** A family of rules that share configuration files. One instance lives for one run, on one thread. */
export interface HouseStyle {
  /** In the order they apply: each judges the text that the one before it left. */
  readonly rules: readonly WholeFileRule[];
  /** Why the style's own configuration keeps every rule away from this file, if it does. */
  excludes?(path: string): string | undefined;
}

export interface HouseContext {
  warn(path: string, message: string): void;
}
