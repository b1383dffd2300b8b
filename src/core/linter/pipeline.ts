import { Buffer } from 'node:buffer';
import { NO_BYTES, type Range } from '../base/bytes.js';
import { applyEdits, shiftRanges } from '../base/edits.js';
import { InputError } from '../base/errors.js';
import { CLEAN, type Finding, Tally, type Verdict } from '../base/findings.js';
import { LISTED_FINDINGS, WINDOW_SIZE } from '../base/limits.js';
import { type Coding, decodeWindow, encodeWindow } from '../encoding/codec.js';
import { WideDecoder } from '../encoding/wide.js';
import { judgeCharset, unchangedCoding } from '../rules/charset.js';
import { rulesFor } from '../rules/index.js';
import type { Rule } from '../rules/rule.js';
import { Sheet } from '../rules/rule-context.js';
import { soleRuleFor } from '../rules/utils/file-shape.js';
import { sameButWhitespace } from '../simd/index.js';
import { linesOfOffsets, offsetsOfLines } from '../source/locator.js';
import type { FileFacts } from '../source/source-file.js';
import { type Carry, FIRST_CARRY, Page } from '../source/source-window.js';
import { Cutter } from '../source/window-splitter.js';

/** Takes fixed bytes, which are valid only during the call. */
export type Sink = (bytes: Buffer) => void;

/** Far more than any combination of rules needs: reaching it means that two of them undo each other. */
const MAX_PASSES = 200;

export const unverified = (fault: string): InputError =>
  new InputError(`the fix failed its own check (${fault}), so the file stays as it is; please report this`);

/**
 * Takes one text through the rules, a window at a time. Without a sink it checks, and its verdict is the text's.
 * With one it fixes, and its verdict is what the fix leaves.
 */
export class Pipeline {
  /** The encoding that the text was converted from on a guess. */
  guess: string | undefined;
  /** Where the changed lines are after the fix. */
  changedLines: readonly Range[] | undefined;
  private readonly rules: readonly Rule[];
  private coding: Coding;
  private tally: Tally | undefined;
  private carry: Carry = FIRST_CARRY;
  private cutter: Cutter | undefined;
  private decoder: WideDecoder | undefined;
  private bomToSkip: number;
  private hasWritten = false;
  private rooms: Buffer[] | undefined;

  constructor(
    readonly file: FileFacts,
    private readonly sink?: Sink,
  ) {
    this.rules = rulesFor(file.settings);
    this.coding = unchangedCoding(file.profile);
    this.bomToSkip = file.profile.bomLength;
    this.planCharset();
  }

  /** Reads the file's own source to its end. */
  run(): Verdict {
    const { source, profile } = this.file;
    const isInHand = !profile.wide && profile.head.length + profile.bomLength === source.size;
    if (isInHand && this.windowSize() > source.size) return this.finish(profile.head);
    for (const chunk of source.chunks()) this.write(chunk);
    return this.end();
  }

  /** The first chunk holds at least the BOM. */
  write(chunk: Buffer): void {
    const { file } = this;
    if (this.cutter === undefined) {
      const keepsBlankRuns = this.rules.some((rule) => rule.needsBlankRuns?.(file.settings));
      this.cutter = new Cutter(file.separator, this.windowSize(), keepsBlankRuns);
      this.decoder = file.profile.wide && new WideDecoder(file.profile.wide);
    }
    const body = chunk.subarray(this.bomToSkip);
    this.bomToSkip = 0;
    this.takeAll(this.cutter.push(this.decoder?.decode(body, false) ?? body));
  }

  /** Passes on the whole lines so far, without waiting for a full window. */
  flush(): void {
    this.takeAll(this.cutter?.flush());
  }

  /** Gives up on text that has turned binary: returns the unfinished line, as it came. */
  abandon(): Buffer {
    if (this.coding.to !== undefined) throw new InputError('turns binary after its start has been converted');
    this.flush();
    // The BOM is part of the first line, and has not gone out yet if that is the unfinished one.
    const bom = this.hasWritten ? NO_BYTES : unchangedCoding(this.file.profile).bom;
    return Buffer.concat([bom, this.cutter?.end() ?? NO_BYTES]);
  }

  end(): Verdict {
    if (this.decoder) this.takeAll(this.cutter?.push(this.decoder.decode(NO_BYTES, true)));
    return this.finish(this.cutter?.end() ?? NO_BYTES);
  }

  private finish(lastWindow: Buffer): Verdict {
    this.take(lastWindow, true);
    if (this.sink) {
      if (this.file.profile.bomLength > 0) this.emit(NO_BYTES);
      if (this.decoder?.leftover.length) this.emit(this.decoder.leftover);
    }
    return this.tally?.verdict() ?? CLEAN;
  }

  /** A scanner and `--changed-lines` need the text in one piece. */
  private windowSize(): number {
    const { job, source } = this.file;
    const size = job.windowSize ?? WINDOW_SIZE;
    if (source.size < size && !this.file.profile.wide) return size;
    const language = this.file.unscannable ? undefined : this.file.language;
    return job.changedLines || (language && !language.lineByLine) ? Number.POSITIVE_INFINITY : size;
  }

  private planCharset(): void {
    const { file } = this;
    const problem = judgeCharset(file);
    const isFixable = file.isFixable('charset');
    if (problem !== undefined && !file.isOff('charset') && file.claimant === undefined) {
      const { line, column, message, coding, hazard } = problem;
      const fix = coding === undefined || !isFixable ? 'none' : hazard ? 'unsafe' : 'safe';
      const isMade = fix === 'safe' || (fix === 'unsafe' && file.job.unsafe);
      if (isMade && coding) {
        this.coding = coding;
        this.guess = problem.guess;
      }
      const finding: Finding = {
        line,
        column,
        rule: 'charset',
        message,
        fix,
        ...(fix === 'unsafe' && { reason: hazard }),
      };
      if (!isMade || !this.sink) this.record().addOne(finding);
    }
    const { charset = '', source_charset: from = 'auto' } = file.settings;
    const mayTurnLegacy = !Number.isFinite(file.source.size) && !file.profile.wide && file.profile.firstInvalid < 0;
    if (mayTurnLegacy && isFixable && charset.startsWith('utf') && from !== 'auto' && !from.startsWith('utf')) {
      this.coding = { ...this.coding, from, isLineByLine: true };
    }
  }

  private record(): Tally {
    this.tally ??= new Tally();
    return this.tally;
  }

  /** Judges the page rule by rule. When fixing, it stops at the first rule that has edits. */
  private judge(page: Page): Sheet[] {
    const sole = soleRuleFor(page);
    const sheets: Sheet[] = [];
    for (const rule of this.rules) {
      if (sole !== undefined && rule.id !== sole) continue;
      const sheet = new Sheet(page, rule, this.tally?.roomFor(rule.id) ?? LISTED_FINDINGS, this.sink !== undefined);
      rule.judge(page, sheet);
      if (sheet.edits.length > 0) return [sheet];
      if (!sheet.isEmpty) sheets.push(sheet);
    }
    return sheets;
  }

  private takeAll(windows: Iterable<Buffer> = []): void {
    for (const window of windows) this.take(window, false);
  }

  private take(window: Buffer, isLast: boolean): void {
    const { file, carry, coding } = this;
    const isUtf8 = file.profile.firstInvalid < 0 || file.profile.wide !== undefined || coding.from !== undefined;
    let text = decodeWindow(window, coding);
    let scope = file.job.changedLines && offsetsOfLines(text, file.job.changedLines);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const mayUseCr = file.isCrOnly || (pass > 0 && file.newline === '\r');
      const page = new Page(text, { file, carry, isLast, isUtf8, mayUseCr, scope });
      const sheets = this.judge(page);
      if (sheets.length > 0 && sheets[0].edits.length > 0) {
        const [{ edits, rule }] = sheets;
        text = applyEdits(text, edits, (size) => this.room(pass % 2, size));
        scope &&= shiftRanges(scope, edits);
        if (!rule.rewritesContent && !sameButWhitespace(page.text, text)) throw unverified(`${rule.id} changed text`);
        continue;
      }
      for (const sheet of sheets) this.record().add(sheet.verdict());
      if (!isLast) this.carry = page.nextCarry();
      if (this.sink && text.length > 0) this.emit(encodeWindow(text, coding, file.profile.wide !== undefined));
      this.changedLines = scope && linesOfOffsets(text, scope);
      return;
    }
    throw unverified('the rules did not settle');
  }

  /** Passes write to two buffers in turn, since fresh memory for every window costs as much as the fix itself. */
  private room(which: number, size: number): Buffer {
    this.rooms ??= [NO_BYTES, NO_BYTES];
    if (this.rooms[which].length < size) this.rooms[which] = Buffer.allocUnsafe(size + (size >> 3));
    return this.rooms[which].subarray(0, size);
  }

  /** The BOM goes out with the first bytes, so that a file which ends up empty gains none. */
  private emit(bytes: Buffer): void {
    if (!this.hasWritten && this.coding.bom.length > 0) this.sink?.(this.coding.bom);
    this.hasWritten = true;
    if (bytes.length > 0) this.sink?.(bytes);
  }
}
