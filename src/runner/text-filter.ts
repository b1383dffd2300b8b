import fs from 'node:fs';
import { CLEAN } from '../core/base/findings.js';
import { LINE_LIMIT, SCAN_LIMIT } from '../core/base/limits.js';
import { type Source, sourceOf } from '../core/base/lint-options.js';
import type { Notices } from '../core/base/notices.js';
import { bytesOf, pipelineFor } from '../core/linter/linter.js';
import type { Sink } from '../core/linter/pipeline.js';
import { StreamFixer, type StreamOutcome } from '../core/linter/stream-fixer.js';
import { fileSource } from '../fs/file-source.js';
import { fsPath } from '../fs/names.js';
import { resolvePath } from '../fs/paths.js';
import type { Treatment } from '../walk/file-config.js';
import { Selector } from '../walk/walker.js';
import { guessWarning, Judge } from './file-linter.js';
import { type CheckOptions, judgeOptionsOf, selectOptionsOf } from './options.js';
import { STDIN_NAME, treatmentOfStdin } from './stdin.js';

/** Input that has been silent this long gets its finished lines passed on, where that cannot change the result. */
const PAUSE_MS = 100;

/** A chunk is valid until the next is asked for. */
export type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

/** One input of `filter`: a file, or a stream with perhaps a name. */
export interface FilterInput {
  readonly path?: string;
  readonly stream?: Chunks;
}

/** Fixes text on its way to a sink. The sink blocks while its reader lags, which holds the input back. */
export class Filter {
  private readonly cwd: string;
  private readonly selector: Selector;
  private readonly judge: Judge;

  constructor(
    options: CheckOptions,
    private readonly notices: Notices,
  ) {
    const selection = selectOptionsOf(options);
    this.cwd = selection.cwd;
    this.selector = new Selector(selection, notices);
    this.judge = new Judge(judgeOptionsOf(options), (warning) => notices.warn(warning));
  }

  nameOf({ path }: FilterInput): string {
    return resolvePath(this.cwd, path ?? STDIN_NAME);
  }

  /** The input's settings, or why it passes unchanged. A config at fault leaves an error in the notices. */
  treatmentOf(input: FilterInput): Treatment | string {
    const treatment = treatmentOfStdin(this.selector, this.cwd, input.path);
    return 'reason' in treatment ? treatment.reason : treatment;
  }

  async pass(input: FilterInput, sink: Sink): Promise<void> {
    const path = this.nameOf(input);
    const treatment = this.treatmentOf(input);
    const stats = input.stream ? undefined : fs.statSync(fsPath(path));
    const { remaining, skipped, guess } = stats?.isFile()
      ? this.passSource(path, treatment, fileSource(path, stats.size), sink)
      : await this.passStream(path, treatment, input.stream ?? fs.createReadStream(fsPath(path)), sink);
    const { unsafe } = remaining.counts;
    if (skipped) this.notices.warn({ path, message: `passed through unchanged: ${skipped}` });
    if (guess) this.notices.warn(guessWarning(path, guess));
    if (unsafe === 0) return;
    const { line, reason } = remaining.findings.find(({ fix }) => fix === 'unsafe') ?? {};
    const left = unsafe === 1 ? '1 finding needs' : `${unsafe} findings need`;
    this.notices.warn({ path, line, message: `${left} --unsafe${reason ? ` (${reason})` : ''}` });
  }

  private passSource(path: string, treatment: Treatment | string, source: Source, sink: Sink): StreamOutcome {
    const unchanged = (skipped: string): StreamOutcome => {
      for (const chunk of source.chunks()) sink(chunk);
      return { remaining: CLEAN, skipped };
    };
    if (typeof treatment === 'string') return unchanged(treatment);
    if (source.size > SCAN_LIMIT && !this.needsWholeText(path, treatment)) {
      const pipeline = pipelineFor(source, this.judge.jobFor(path, treatment), sink);
      return typeof pipeline === 'string' ? unchanged(pipeline) : { remaining: pipeline.run(), guess: pipeline.guess };
    }
    const bytes = bytesOf(source, 'a house style');
    const judgement = this.judge.judge(path, treatment, sourceOf(bytes));
    if (typeof judgement === 'string') return unchanged(judgement);
    const repair = judgement.repair(bytes);
    sink(repair.output);
    return repair;
  }

  private needsWholeText(path: string, treatment: Treatment): boolean {
    return (this.judge.houseRules(path, treatment)?.length ?? 0) > 0;
  }

  private async passStream(
    path: string,
    treatment: Treatment | string,
    stream: Chunks,
    sink: Sink,
  ): Promise<StreamOutcome> {
    if (typeof treatment === 'string') {
      for await (const chunk of stream) sink(chunk);
      return { remaining: CLEAN, skipped: treatment };
    }
    // A stream of a named file gets all that the file would, as far as it can be held.
    const limit = this.needsWholeText(path, treatment) ? LINE_LIMIT : treatment.convertedBy ? SCAN_LIMIT : 0;
    const held: Buffer[] = [];
    let size = 0;
    let failure: { error: unknown } | undefined;
    const fixer = new StreamFixer(this.judge.jobFor(path, treatment), sink);
    const pause = setTimeout(() => {
      try {
        fixer.flush();
      } catch (error) {
        failure = { error };
      }
    }, PAUSE_MS);
    try {
      for await (const chunk of stream) {
        if (failure) break;
        size += chunk.length;
        if (size <= limit) held.push(Buffer.from(chunk));
        else for (const each of [...held.splice(0), chunk]) fixer.write(each);
        pause.refresh();
      }
    } finally {
      clearTimeout(pause);
    }
    if (failure) throw failure.error;
    return size <= limit ? this.passSource(path, treatment, sourceOf(Buffer.concat(held)), sink) : fixer.end();
  }
}
