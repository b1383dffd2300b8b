import { Buffer } from 'node:buffer';
import { CR, joinBytes, LF, nextLineAt, skipBlanks } from './bytes.js';
import { InputError } from './errors.js';
import { describeSize, LINE_LIMIT, WINDOW_SIZE } from './limits.js';

/** The lead bytes of the characters that some rule deletes or turns into whitespace. */
const FLEETING_LEADS = [0xc2, 0xd8, 0xe1, 0xe2, 0xef, 0xf3];

/** No rule can make a line blank once this byte opens its text. */
const isSolid = (byte: number): boolean =>
  (byte > 0x20 && byte < 0x80) || (byte > 0xc1 && !FLEETING_LEADS.includes(byte));

/** Enough of a line to go by, when its end is not in sight. */
const LONG_LINE = WINDOW_SIZE / 8;

/** Cuts text into windows that end at a line end. */
export class Cutter {
  /** Already searched, with no place to cut. */
  private held: Buffer[] = [];
  private heldSize = 0;
  private fresh: Buffer[] = [];
  private freshSize = 0;

  /** With `keepsBlankRuns`, a window opens with a line of text, so a run of blank lines is never split. */
  constructor(
    private readonly separator: number,
    private readonly size: number,
    private readonly keepsBlankRuns: boolean,
    private readonly emit: (window: Buffer) => void,
  ) {}

  /** The chunk may be overwritten once this returns. */
  push(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + this.size - this.freshSize);
      at += piece.length;
      this.freshSize += piece.length;
      const isFull = this.freshSize >= this.size;
      this.fresh.push(isFull ? piece : Buffer.from(piece));
      if (isFull) this.flush();
    }
  }

  /** Emits what it can, however little that is. */
  flush(): void {
    const text = joinBytes(this.fresh);
    this.fresh = [];
    this.freshSize = 0;
    const cut = this.lastCut(text);
    if (cut > 0) {
      const window = joinBytes([...this.held, text.subarray(0, cut)]);
      this.held = [];
      this.heldSize = 0;
      this.emit(window);
    }
    if (cut < text.length) this.held.push(Buffer.from(text.subarray(cut)));
    this.heldSize += text.length - cut;
    if (this.heldSize > LINE_LIMIT) {
      const what = this.keepsBlankRuns ? 'a line or a run of blank lines' : 'a line';
      throw new InputError(`has ${what} longer than the limit of ${describeSize(LINE_LIMIT)}`);
    }
  }

  /** The last window, which may be empty. */
  end(): Buffer {
    return joinBytes([...this.held, ...this.fresh]);
  }

  /** `condense` joins the line above to this one unseen, so this one must have text and no directive against that. */
  private opensWindow(text: Buffer, start: number): boolean {
    if (!isSolid(text[skipBlanks(text, start, text.length)])) return false;
    const line = text.subarray(start, nextLineAt(text, start, this.separator));
    return (line.at(-1) === this.separator || line.length > LONG_LINE) && !line.includes('-disable');
  }

  private lastCut(text: Buffer): number {
    for (let cut = text.lastIndexOf(this.separator) + 1; cut > 0; ) {
      const mayBeCrlf = this.separator === CR && (cut === text.length || text[cut] === LF || text[cut] === CR);
      if (!mayBeCrlf && (!this.keepsBlankRuns || this.opensWindow(text, cut))) return cut;
      cut = cut > 1 ? text.lastIndexOf(this.separator, cut - 2) + 1 : 0;
    }
    return 0;
  }
}

export function* windowsOf(chunks: Iterable<Buffer>, separator: number): Generator<Buffer> {
  const ready: Buffer[] = [];
  const cutter = new Cutter(separator, WINDOW_SIZE, false, (window) => ready.push(window));
  for (const chunk of chunks) {
    cutter.push(chunk);
    yield* ready.splice(0);
  }
  yield cutter.end();
}
