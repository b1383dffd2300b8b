import type { Buffer } from 'node:buffer';
import type { Edit } from '../base/edits.js';
import type { Position } from '../base/findings.js';
import type { Coding } from '../encoding/codec.js';
import type { Restriction } from '../source/protected-ranges.js';

/** What a rule reports. */
export interface Problem {
  /** The byte offsets of what is wrong. */
  readonly at: number;
  readonly end: number;
  readonly message: string;
  /** The fix, sorted. A function is called only when the edits are needed. */
  readonly edits?: readonly Edit[] | (() => Iterable<Edit>);
  /** The fix of a rule that reads the encoding. */
  readonly coding?: Coding;
  /** What the language says against the fix. */
  readonly restriction?: Restriction;
  /** Shown in place of `at`, for a problem that no stretch of the window stands for. */
  readonly position?: Position;
  /** How many endings or lines this stands for. */
  readonly places?: number;
  /** Where those are, for a rule with one finding a file. A baseline accepts them one by one. */
  readonly eachPlace?: () => Iterable<{ readonly start: number }>;
  /** The same for a problem with the encoding: whether a line of the file has it. */
  readonly isInLine?: (line: Buffer) => boolean;
}

export const editsOf = ({ edits = [] }: Problem): Iterable<Edit> => (typeof edits === 'function' ? edits() : edits);
