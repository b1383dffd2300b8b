import { Buffer } from 'node:buffer';
import { NO_BYTES, type Range } from '../base/bytes.js';
import { type Edit, EditWriter, shiftRanges } from '../base/edits.js';
import { InputError } from '../base/errors.js';
import type { LintResult } from '../base/findings.js';
import { describeSize, LINE_LIMIT, SCAN_LIMIT, WINDOW_SIZE } from '../base/limits.js';
import { encodingByBom } from '../encoding/bom.js';
import { type Coding, decodeWindow, encodeWindow, unchangedCoding } from '../encoding/codec.js';
import { WideDecoder } from '../encoding/wide.js';
import type { BrokenRule } from '../rules/broken/broken-rule.js';
import { Faults } from '../rules/broken/faults.js';
import { mayAskKinds, type Rule } from '../rules/rule.js';
import { RuleContext } from '../rules/rule-context.js';
import type { RuleMeta } from '../rules/rule-meta.js';
import { mayHoldBytes } from '../rules/utils/byte-values.js';
import { soleRuleFor } from '../rules/utils/file-shape.js';
import { ContentFlags, sameButWhitespace } from '../simd/index.js';
import { linesOfOffsets, offsetsOfLines } from '../source/locator.js';
import type { SourceFile } from '../source/source-file.js';
import { FIRST_STATE, SourceWindow, type WindowState } from '../source/source-window.js';
import { kindsNeedWholeText } from '../source/tokens.js';
import { WindowSplitter } from '../source/window-splitter.js';
import { FileReport } from './file-report.js';

/** Takes fixed bytes, which are valid only during the call. */
export type Sink = (bytes: Buffer) => void;

/** Far more than any combination of rules needs: reaching it means that two of them undo each other. */
const MAX_PASSES = 200;

export const unverified = (fault: string): InputError =>
  new InputError(`the fix failed its own check (${fault}), so the file stays as it is; please report this`);

/**
 * Takes one text through the rules, a window at a time. Without a sink it checks, and its result is the text's. With
 * one it fixes, and its result is what the fix leaves.
 */
export class Pipeline {
  /** Where the changed lines are after the fix. */
  changedLines: readonly Range[] | undefined;
  private readonly report: FileReport;
  private readonly coding: Coding;
  /** Passes write to these in turn, since each reads what the last one wrote. */
  private readonly writers: readonly EditWriter[];
  private state: WindowState = FIRST_STATE;
  private splitter: WindowSplitter | undefined;
  private decoder: WideDecoder | undefined;
  private bomToSkip: number;
  private hasWritten = false;
  private mayLeaveWide = false;

  constructor(
    readonly file: SourceFile,
    private readonly rules: readonly Rule[],
    private readonly brokenRules: readonly BrokenRule[],
    private readonly sink?: Sink,
  ) {
    this.report = new FileReport(file.options.detail);
    this.writers = sink ? [new EditWriter(), new EditWriter()] : [];
    this.bomToSkip = file.profile.bomLength;
    this.coding = this.withLateConversion(this.checkEncoding());
  }

  /** The encoding that the text was converted from on a guess. */
  get guess(): string | undefined {
    return this.coding.isGuess ? this.coding.from : undefined;
  }

  /** Reads the file's own source to its end. */
  run(): LintResult {
    const { source, profile, isInHand } = this.file;
    if (isInHand && this.windowSize() > source.size) return this.finish(profile.head);
    if (isInHand) this.takeAll(this.openSplitter().split(profile.head));
    else for (const chunk of source.chunks()) this.write(chunk);
    return this.end();
  }

  /** The first chunk holds at least the BOM. */
  write(chunk: Buffer): void {
    const splitter = this.splitter ?? this.openSplitter();
    const body = chunk.subarray(this.bomToSkip);
    this.bomToSkip = 0;
    this.takeAll(splitter.push(this.decoder?.decode(body, false) ?? body));
  }

  /** Passes on the whole lines so far, without waiting for a full window. */
  flush(): void {
    this.takeAll(this.splitter?.flush());
  }

  /** Gives up on text that has turned binary: returns the unfinished line, as it came. */
  abandon(): Buffer {
    if (this.coding.to !== undefined) throw new InputError('turns binary after its start has been converted');
    this.flush();
    // The BOM is part of the first line, and has not gone out yet if that is the unfinished one.
    const bom = this.hasWritten ? NO_BYTES : unchangedCoding(this.file.profile).bom;
    return Buffer.concat([bom, this.splitter?.end() ?? NO_BYTES]);
  }

  end(): LintResult {
    if (this.decoder) this.takeAll(this.splitter?.push(this.decoder.decode(NO_BYTES, true)));
    return this.finish(this.splitter?.end() ?? NO_BYTES);
  }

  private openSplitter(): WindowSplitter {
    const { separator, settings, profile } = this.file;
    const keepsBlankRuns = this.rules.some((rule) => rule.needsBlankRuns?.(settings));
    this.splitter = new WindowSplitter(separator, this.windowSize(), keepsBlankRuns);
    this.decoder = profile.wide && new WideDecoder(profile.wide);
    return this.splitter;
  }

  private finish(lastWindow: Buffer): LintResult {
    this.take(lastWindow, true);
    if (this.sink) {
      if (this.file.profile.bomLength > 0) this.emit(NO_BYTES);
      if (this.decoder?.leftover.length) this.emit(this.decoder.leftover);
    }
    return this.report.result();
  }

  /** A scanner, `--changed-lines` and some rules need the text in one piece. */
  private windowSize(): number {
    const { options, source, profile } = this.file;
    const size = options.windowSize ?? WINDOW_SIZE;
    if (source.size < size && !profile.wide) return size;
    const wholeFileRule = this.rules.find(({ reads }) => reads === 'file');
    if (wholeFileRule && source.size > LINE_LIMIT)
      throw new InputError(`larger than the limit of ${describeSize(LINE_LIMIT)} for a house style`);
    const wantsWhole = (rule: Rule): boolean | undefined =>
      (rule.safeIn && kindsNeedWholeText(this.file.type)) || rule.wantsWholeText?.(this.file);
    const mayBeBroken =
      this.brokenRules.length > 0 &&
      (this.file.type.needs !== undefined || profile.flags & ContentFlags.ConflictMarker);
    const isWanted = source.size <= SCAN_LIMIT && (mayBeBroken || this.rules.some(wantsWhole));
    return options.changedLines || wholeFileRule || isWanted || this.file.needsWholeScan
      ? Number.POSITIVE_INFINITY
      : size;
  }

  /** Runs the rules that read the encoding, since the others see the text as those would convert it. */
  private checkEncoding(): Coding {
    const { file, state } = this;
    const window = new SourceWindow(NO_BYTES, { file, state, isLast: false, isUtf8: true });
    const rules = this.rules.filter(({ reads }) => reads === 'encoding');
    let coding = unchangedCoding(file.profile);
    for (const context of this.check(window, rules, Faults.inEncoding(file, this.brokenRules))) {
      coding = context.coding ?? coding;
      this.mayLeaveWide ||= context.offersCoding && file.profile.wide !== undefined;
      if (!(context.coding && this.sink)) this.report.add(context);
    }
    return coding;
  }

  /** A stream whose start is valid UTF-8 may still turn out to be in the legacy encoding that the settings name. */
  private withLateConversion(coding: Coding): Coding {
    const { source, profile, settings } = this.file;
    if (Number.isFinite(source.size) || profile.wide || profile.firstInvalid >= 0) return coding;
    const { charset = '', source_charset: from = 'auto' } = settings;
    const converts =
      this.file.isFixable('charset') &&
      !this.file.isOff('charset') &&
      charset.startsWith('utf') &&
      from !== 'auto' &&
      !from.startsWith('utf');
    if (!converts || (mayHoldBytes(this.file.type) && !this.file.options.unsafe)) return coding;
    return { ...coding, from, isLineByLine: true };
  }

  /** Runs the style rules, and then reports the faults that none of their findings stands for, until one makes edits. */
  private check(window: SourceWindow, rules: readonly Rule[], faults?: Faults, writer?: EditWriter): RuleContext[] {
    const contexts: RuleContext[] = [];
    for (const rule of faults ? [...rules, ...faults.rules] : rules) {
      const context = new RuleContext(window, rule, this.report.roomFor(rule), writer, faults);
      if ('check' in rule) rule.check(window, context);
      else faults?.reportUnclaimed(rule, context);
      if (!context.isEmpty) contexts.push(context);
      if (writer?.hasEdits) break;
    }
    return contexts;
  }

  /** Runs the rules until one makes edits, and returns that one. If none does, what they found is reported. */
  private runRules(window: SourceWindow, writer: EditWriter | undefined): RuleMeta | undefined {
    // Said before any rule runs, since an earlier one may be the first to need the scan.
    if (this.rules.some((rule) => mayAskKinds(rule, window))) window.scan.includeKinds();
    const sole = soleRuleFor(window);
    const { muted } = this.file.options;
    const rules = this.rules.filter(
      ({ id, reads }) => reads !== 'encoding' && (sole ?? id) === id && !muted?.includes(id),
    );
    const contexts = this.check(window, rules, Faults.inText(window, this.brokenRules), writer);
    if (writer?.hasEdits) return contexts.at(-1)?.rule;
    for (const context of contexts) this.report.add(context);
    return undefined;
  }

  private takeAll(windows: Iterable<Buffer> = []): void {
    for (const window of windows) this.take(window, false);
  }

  private take(bytes: Buffer, isLast: boolean): void {
    const { file, state, coding } = this;
    const isUtf8 = file.profile.firstInvalid < 0 || file.profile.wide !== undefined || coding.from !== undefined;
    const storage = { legacy: coding.from, mayLeaveWide: this.mayLeaveWide };
    let text = decodeWindow(bytes, coding);
    let scope = file.options.changedLines && offsetsOfLines(text, file.options.changedLines);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const mayUseCr = file.isCrOnly || (pass > 0 && file.newline === '\r');
      const window = new SourceWindow(text, { file, state, isLast, isUtf8, mayUseCr, scope, storage });
      const writer = this.writers.at(pass % 2);
      const edits: Edit[] = [];
      writer?.begin(text, scope && edits);
      const editor = this.runRules(window, writer);
      if (writer && editor) {
        text = writer.finish();
        // The changed lines have been fixed by the time that a rule rewrites the whole file, and are lost in it.
        scope &&= this.rules.some((rule) => rule === editor && rule.reads === 'file') ? [] : shiftRanges(scope, edits);
        if (!editor.rewritesContent && !sameButWhitespace(window.text, text))
          throw unverified(`${editor.id} changed text`);
        continue;
      }
      if (!isLast) this.state = window.nextState();
      if (this.sink && text.length > 0) this.emit(encodeWindow(text, coding, file.profile.wide !== undefined));
      this.changedLines = scope && linesOfOffsets(text, scope);
      return;
    }
    throw unverified('the rules did not settle');
  }

  /** The BOM goes out with the first bytes, so that a file which ends up empty gains none. */
  private emit(bytes: Buffer): void {
    if (!this.hasWritten && this.file.profile.reading?.bomIs === 'refused' && encodingByBom(bytes))
      throw new InputError('the fix would put a BOM first, which its working-tree-encoding does not allow');
    if (!this.hasWritten && this.coding.bom.length > 0) this.sink?.(this.coding.bom);
    this.hasWritten = true;
    if (bytes.length > 0) this.sink?.(bytes);
  }
}
