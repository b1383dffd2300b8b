import type { Range } from '../../base/bytes.js';
import type { RuleId, Settings } from '../../base/settings.js';
import type { Language } from '../../languages/types.js';
import type { SourceFile } from '../../source/source-file.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { Problem } from '../problem.js';
import type { RuleMeta } from '../rule-meta.js';
import type { Clues } from './clues.js';

/** Bytes at which a file's reader fails. Its message names the consequence. */
export type Fault = Range & Omit<Problem, 'at' | 'end'>;

export interface BrokenRule extends RuleMeta {
  readonly failure: NonNullable<RuleMeta['failure']>;
  /** The style rules that may report the same bytes. Their finding then stands for the fault, with its message. */
  readonly sharedWith?: readonly RuleId[];
  /** A quick test that every text with such a fault passes. It keeps all others from `find`, and from the rules. */
  suspects(clues: Clues): boolean;
  /** Under these settings it finds more than `suspects` can tell, so every text goes to `find`. */
  suspectsAll?(settings: Settings): boolean;
  /** Whether `suspects` can hold for such a type's text that has none of the `ContentFlags`. */
  suspectsPlain?(type: Language): boolean;
  /** In order, and none overlaps the next. */
  find?(window: SourceWindow): Iterable<Fault>;
  /** For a fault in the BOM or the encoding, before the text is decoded. */
  findInEncoding?(file: SourceFile): Fault | undefined;
}

/** The position of a fault in the encoding that has no place of its own. */
export const AT_START = { start: 0, end: 0, position: { line: 1, column: 1 } } as const;
