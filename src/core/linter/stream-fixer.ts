import { Buffer } from 'node:buffer';
import { asBuffer, joinBytes } from '../base/bytes.js';
import { CLEAN, type Verdict } from '../base/findings.js';
import { SCAN_LIMIT } from '../base/limits.js';
import type { Job } from '../base/lint-options.js';
import { languageAt } from '../source/source-file.js';
import { fixBytes, pipelineFor } from './linter.js';
import type { Pipeline, Sink } from './pipeline.js';

/** How much of a stream is held to learn its encoding and its most common ending. */
const FIRST_WINDOW = 1024 * 1024;

export interface StreamOutcome {
  readonly remaining: Verdict;
  /** Why the input went through unchanged. */
  readonly skipped?: string;
  readonly guess?: string;
}

/**
 * Fixes input that can be read only once. Input that fits the first window gets exactly what `fix` gives a file.
 * How the input is cut into chunks never changes the output.
 */
export class StreamFixer {
  private held: Buffer[] = [];
  private heldSize = 0;
  private capacity: number;
  /** Once the first window has decided: the pipeline, or why the input is not text. */
  private route: Pipeline | string | undefined;

  constructor(
    private readonly job: Job,
    private readonly sink: Sink,
    firstWindow = FIRST_WINDOW,
  ) {
    this.capacity = firstWindow;
  }

  /** The caller may reuse its chunk once this returns. */
  write(bytes: Uint8Array): void {
    const chunk = asBuffer(bytes);
    if (this.route !== undefined) {
      this.pass(chunk);
      return;
    }
    this.held.push(Buffer.from(chunk));
    this.heldSize += chunk.length;
    if (this.heldSize <= this.capacity) return;
    if (this.capacity < SCAN_LIMIT && this.needsWholeText()) this.capacity = SCAN_LIMIT;
    if (this.heldSize > this.capacity) this.decide();
  }

  /** Passes on the whole lines so far, if no later byte could change them. For input that has paused. */
  flush(): void {
    if (this.route === undefined) {
      const { end_of_line, charset, insert_final_newline } = this.job.settings;
      const endingIsKnown = end_of_line === undefined ? !insert_final_newline : end_of_line !== 'auto';
      const text = joinBytes(this.held);
      const isPlain = text.includes('\n') && !text.includes(0) && (charset === undefined || charset === 'utf-8');
      if (endingIsKnown && isPlain && !this.needsWholeText()) this.decide();
    }
    if (typeof this.route === 'object') this.route.flush();
  }

  end(): StreamOutcome {
    const { route } = this;
    if (typeof route === 'string') return { remaining: CLEAN, skipped: route };
    if (route !== undefined) return { remaining: route.end(), guess: route.guess };
    const input = joinBytes(this.held);
    const fixed = fixBytes(input, this.job);
    const output = typeof fixed === 'string' ? input : fixed.output;
    if (output.length > 0) this.sink(output);
    return typeof fixed === 'string' ? { remaining: CLEAN, skipped: fixed } : fixed;
  }

  private needsWholeText(): boolean {
    const { path, settings } = this.job;
    this.held = [joinBytes(this.held)];
    const language = languageAt(path, this.held[0], settings);
    return settings.source_charset !== undefined || (language !== undefined && !language.lineByLine);
  }

  private decide(): void {
    const input = joinBytes(this.held);
    const first = input.subarray(0, this.capacity);
    this.held = [];
    this.route = pipelineFor({ size: Number.POSITIVE_INFINITY, chunks: (): Buffer[] => [first] }, this.job, this.sink);
    this.pass(input);
  }

  private pass(chunk: Buffer): void {
    const { route } = this;
    if (typeof route !== 'object') {
      this.sink(chunk);
      return;
    }
    const nul = route.file.profile.wide ? -1 : chunk.indexOf(0);
    route.write(nul < 0 ? chunk : chunk.subarray(0, nul));
    if (nul < 0) return;
    this.route = 'binary from the line of its first NUL on';
    this.sink(Buffer.concat([route.abandon(), chunk.subarray(nul)]));
  }
}
