import { Buffer } from 'node:buffer';
import { nextLineAt } from '../base/bytes.js';
import type { FixKind, Position } from '../base/findings.js';
import { type Mark, packMarks } from '../base/marks.js';
import { hashOfLine, LineMarker } from '../source/line-marker.js';
import type { SourceFile } from '../source/source-file.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Problem } from './problem.js';

/** Each line of the file that has the problem, from its first byte beyond ASCII. */
function marksOfLines(file: SourceFile, isInLine: (line: Buffer) => boolean, fix: FixKind): Mark[] {
  const marks: Mark[] = [];
  let line = 1;
  for (const text of file.textWindows()) {
    const marker = new LineMarker(text, file.separator);
    for (let start = 0, next = 0; start < text.length; start = next, line++) {
      next = nextLineAt(text, start, file.separator);
      let at = start;
      while (at < next && text[at] < 0x80) at++;
      if (at < next && isInLine(text.subarray(start, next)))
        marks.push({ line, column: at - start + 1, fix, ...marker.at(start) });
    }
  }
  return marks;
}

/** A problem with the encoding is another one once the file is saved in another. */
function markOfFile({ profile, separator }: SourceFile, { isInLine }: Problem, position: Position, fix: FixKind): Mark {
  const encoding = isInLine ? `${profile.wide ?? 'bytes'} ${profile.bomLength}` : '';
  const near = new LineMarker(profile.head, separator).nearWhole;
  return { ...position, fix, hash: hashOfLine(Buffer.from(encoding)), near };
}

/** Gathers the marks of one rule's problems in one window. */
export class ProblemMarks {
  private readonly places: { readonly offset: number; readonly fix: FixKind }[] = [];
  private beyondWindow: Mark[] = [];

  constructor(private readonly window: SourceWindow) {}

  add(problem: Problem, fix: FixKind): void {
    const { position, eachPlace, isInLine } = problem;
    const { file } = this.window;
    if (position) {
      const lines = isInLine ? marksOfLines(file, isInLine, fix) : [];
      this.beyondWindow = this.beyondWindow.concat(lines.length > 0 ? lines : markOfFile(file, problem, position, fix));
    } else if (eachPlace) for (const { start } of eachPlace()) this.places.push({ offset: start, fix });
    else for (let place = 0; place < (problem.places ?? 1); place++) this.places.push({ offset: problem.at, fix });
  }

  packed(): Float64Array {
    const { places, window } = this;
    const positions = window.locator.positionsOf(places.map(({ offset }) => offset));
    const marks = places.map(({ offset, fix }, index): Mark => {
      const { hash, near } = window.marker.at(offset);
      return { line: positions[index].line, column: positions[index].column, fix, hash, near };
    });
    return packMarks(this.beyondWindow.concat(marks));
  }
}
