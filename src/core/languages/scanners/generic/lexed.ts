/** Turns what the kernel's lexer notes into spans and kinds. */

import type { Buffer } from 'node:buffer';
import { commonRoom, type Lexer, type Listener, type Room } from '../../../simd/lexer.js';
import { Note } from '../../../simd/lexer-codes.js';
import { Found, NOTHING } from '../../toolkit/found.js';
import { LOST, STRING } from '../../toolkit/protections.js';
import type { ByteScanner, Kind, KindOptions, Syntax } from '../../types.js';

export type Answers = Readonly<Partial<Record<number, (found: Found, start: number, end: number) => unknown>>>;

/** In the order of `Note`. */
const KINDS: readonly Kind[] = ['unknown', 'string', 'regex', 'comment', 'text'];

/** One text's way through the lexer. Bytes become a string only once there is something to note. */
export class Lexed implements Listener {
  private noted: Found | undefined;

  /** `answers` takes the notes that the language treats in its own way. */
  constructor(
    private readonly text: string | Buffer,
    private readonly options: KindOptions,
    private readonly answers: Answers,
  ) {}

  get found(): Found {
    this.noted ??= new Found(this.text.toString('latin1'), this.options);
    return this.noted;
  }

  get syntax(): Syntax {
    return this.noted || this.options.recordsKinds ? this.found : NOTHING;
  }

  /** The text may be the end of a longer one, `whole`, that stays in a room of its own. */
  open(room: Room = commonRoom, whole: string | Buffer = this.text): Lexer {
    return room.open(whole, whole.length - this.text.length, this.options.recordsKinds === true, this);
  }

  take(note: Note, start: number, end: number): unknown {
    const { found, answers } = this;
    if (note < KINDS.length) return found.kinds?.mark(start, end, KINDS[note]);
    if (answers[note]) return answers[note](found, start, end);
    return note === Note.Lost ? found.addRest(start, LOST) : found.add(start, end, STRING);
  }
}

/** Marks a scanner as one that needs no string. */
export const takingBytes = (scan: (text: string | Buffer, options: KindOptions) => Syntax): ByteScanner =>
  Object.assign(scan, { takesBytes: true } as const);
