import type { Buffer } from 'node:buffer';
import type { Needs } from '../../languages/needs.js';
import type { Language } from '../../languages/types.js';
import { ContentFlags, type LineQuery, odditiesOf, picksInText } from '../../simd/index.js';

const NO_NEEDS: Needs = {};

/** What the kernel and the catalog say of some whole lines of a file, with no scan. */
export class Clues {
  readonly needs: Needs;
  /** The `Oddity`s of its characters. */
  readonly oddities: number;

  constructor(
    readonly text: Buffer,
    readonly flags: number,
    readonly type: Language,
    /** Otherwise the file has more text, which may hold the other half of a fault. */
    readonly isWhole: boolean,
  ) {
    this.needs = type.needs ?? NO_NEEDS;
    this.oddities = flags & ContentFlags.NonAscii ? odditiesOf(text) : 0;
  }

  has(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }

  hasLine(query: LineQuery): boolean {
    return picksInText(this.text, query);
  }
}
