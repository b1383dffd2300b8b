import { Buffer } from 'node:buffer';
import { asBuffer, joinBytes } from '../base/bytes.js';
import { SCAN_LIMIT } from '../base/limits.js';
import { Skip } from '../base/skip.js';
import { brokenRulesFor } from '../rules/broken/index.js';
import { rulesFor } from '../rules/index.js';
import { detectionAt, languageAt, needsWholeText } from '../source/source-file.js';
import { kindsNeedWholeText } from '../source/tokens.js';
import type { FixResult, Linter } from './linter.js';
import { Pipeline, type Sink } from './pipeline.js';

/** How much of a stream is held to learn its encoding and its most common ending. */
const FIRST_WINDOW = 1024 * 1024;

/**
 * Fixes input that can be read only once. Input that fits the first window gets exactly what `fix` gives a file.
 * How the input is cut into chunks never changes the output.
 */
export class StreamFixer {
  private held: Buffer[] = [];
  private heldSize = 0;
  private capacity: number;
  /** Once the first window has decided: the pipeline, or why the input is not text. */
  private route: Pipeline | Skip | undefined;

  constructor(
    private readonly linter: Linter,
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
      const { end_of_line, charset, insert_final_newline } = this.linter.options.settings;
      const endingIsKnown = end_of_line === undefined ? !insert_final_newline : end_of_line !== 'auto';
      const text = joinBytes(this.held);
      const isPlain = text.includes('\n') && !text.includes(0) && (charset === undefined || charset === 'utf-8');
      if (endingIsKnown && isPlain && !this.needsWholeText()) this.decide();
    }
    if (this.route instanceof Pipeline) this.route.flush();
  }

  /** A `Skip` says why the input went through unchanged. */
  end(): FixResult | Skip {
    const { route } = this;
    if (route instanceof Skip) return route;
    if (route !== undefined) return { remaining: route.end(), guess: route.guess };
    const input = joinBytes(this.held);
    const fixed = this.linter.checkAndFix(input);
    const output = fixed instanceof Skip ? input : fixed.output;
    if (output.length > 0) this.sink(output);
    return fixed;
  }

  private needsWholeText(): boolean {
    const { path, settings } = this.linter.options;
    this.held = [joinBytes(this.held)];
    const language = languageAt(path, this.held[0], settings);
    // The step of a file's indentation is read from all of it.
    const readsStep = settings.indent_style !== undefined && language?.hasFreeIndentation === true;
    const asksKinds =
      rulesFor(settings).some(({ safeIn }) => safeIn) &&
      kindsNeedWholeText(detectionAt(path, this.held[0], settings).language);
    const seeksFaults = brokenRulesFor(settings).length > 0;
    return seeksFaults || settings.source_charset !== undefined || readsStep || asksKinds || needsWholeText(language);
  }

  private decide(): void {
    const input = joinBytes(this.held);
    const first = input.subarray(0, this.capacity);
    this.held = [];
    this.route = this.linter.pipelineFor(
      { size: Number.POSITIVE_INFINITY, chunks: (): Buffer[] => [first] },
      this.sink,
    );
    this.pass(input);
  }

  private pass(chunk: Buffer): void {
    const { route } = this;
    if (!(route instanceof Pipeline)) {
      this.sink(chunk);
      return;
    }
    const nul = route.file.profile.wide ? -1 : chunk.indexOf(0);
    route.write(nul < 0 ? chunk : chunk.subarray(0, nul));
    if (nul < 0) return;
    this.route = new Skip('binary from the line of its first NUL on');
    this.sink(Buffer.concat([route.abandon(), chunk.subarray(nul)]));
  }
}
