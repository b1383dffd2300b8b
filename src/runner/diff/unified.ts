import { LF } from '../../core/base/bytes.js';
import { WINDOW_SIZE } from '../../core/base/limits.js';
import type { Sink } from '../../core/linter/pipeline.js';
import { quote } from '../../git/quoting.js';
import { changesOf, type LineChange, lineEnd, type Position, SHORT_LINE } from './line-diff.js';

const CONTEXT = 3;

/** Gathers short lines into chunks for a sink. */
class LineWriter {
  private readonly buffer: Buffer;
  private length = 0;

  constructor(
    private readonly sink: Sink,
    expectedSize: number,
  ) {
    this.buffer = Buffer.allocUnsafe(Math.min(WINDOW_SIZE, expectedSize + 2 * SHORT_LINE));
  }

  text(text: string): void {
    this.copy(Buffer.from(text, 'latin1'), 0, text.length);
  }

  lines(sign: ' ' | '-' | '+', text: Buffer, from: number, to: number): void {
    for (let at = from; at < to; ) {
      const end = lineEnd(text, at);
      if (this.length === this.buffer.length) this.flush();
      this.buffer[this.length++] = sign.charCodeAt(0);
      this.copy(text, at, end);
      at = end;
    }
    if (from < to && text[to - 1] !== LF) this.text('\n\\ No newline at end of file\n');
  }

  flush(): void {
    this.sink(this.buffer.subarray(0, this.length));
    this.length = 0;
  }

  private copy(text: Buffer, from: number, to: number): void {
    const { buffer } = this;
    if (this.length + to - from > buffer.length) this.flush();
    if (to - from > buffer.length) this.sink(text.subarray(from, to));
    else if (to - from > SHORT_LINE) this.length += text.copy(buffer, this.length, from, to);
    else for (let at = from; at < to; at++) buffer[this.length++] = text[at];
  }
}

/** Changes whose context touches, each group as one change. */
function* hunksOf(changes: Iterable<LineChange>): Generator<LineChange> {
  let hunk: LineChange | undefined;
  for (const change of changes) {
    if (hunk && change.from.oldLine - hunk.to.oldLine > 2 * CONTEXT) {
      yield hunk;
      hunk = undefined;
    }
    hunk = { from: (hunk ?? change).from, to: change.to };
  }
  if (hunk) yield hunk;
}

/** The stretch of the old text that a hunk shows, and its header. */
function frameOf(old: Buffer, { from, to }: LineChange): { start: number; end: number; header: string } {
  const above = Math.min(CONTEXT, from.oldLine);
  let [start, end, below] = [from.old, to.old, 0];
  for (let line = 0; line < above; line++) start = start < 2 ? 0 : old.lastIndexOf(LF, start - 2) + 1;
  for (; below < CONTEXT && end < old.length; below++) end = lineEnd(old, end);
  const range = (side: keyof Position): string => {
    const count = to[side] - from[side] + above + below;
    return `${from[side] - above + (count === 0 ? 0 : 1)},${count}`;
  };
  return { start, end, header: `@@ -${range('oldLine')} +${range('freshLine')} @@\n` };
}

/**
 * Writes a unified diff. Without a `diff --git` line, `git apply` takes its paths from the working directory, which is
 * where they start.
 */
export function writeUnifiedDiff(name: string, old: Buffer, fresh: Buffer, sink: Sink): void {
  const writer = new LineWriter(sink, old.length + fresh.length);
  const label = (side: string): string => quote(`${side}/${name}`) + (name.includes(' ') ? '\t' : '');
  writer.text(`--- ${label('a')}\n+++ ${label('b')}\n`);
  // A header counts its hunk's lines, and a hunk may be the whole file, so one walk runs a hunk ahead of the other.
  const changes = changesOf(old, fresh);
  for (const hunk of hunksOf(changesOf(old, fresh))) {
    const { start, end, header } = frameOf(old, hunk);
    writer.text(header);
    for (let at = start, isLast = false; !isLast; ) {
      const { from, to }: LineChange = changes.next().value;
      writer.lines(' ', old, at, from.old);
      writer.lines('-', old, from.old, to.old);
      writer.lines('+', fresh, from.fresh, to.fresh);
      at = to.old;
      isLast = at === hunk.to.old;
    }
    writer.lines(' ', old, hunk.to.old, end);
  }
  writer.flush();
}
