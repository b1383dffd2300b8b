import fs from 'node:fs';
import { findingsOf } from '../core/base/findings.js';
import { LINE_LIMIT, SCAN_LIMIT } from '../core/base/limits.js';
import type { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { bytesOf, type Source, sourceOf } from '../core/base/source.js';
import type { FixResult } from '../core/linter/linter.js';
import type { Sink } from '../core/linter/pipeline.js';
import { StreamFixer } from '../core/linter/stream-fixer.js';
import { fileSource } from '../fs/file-source.js';
import { fsPath } from '../fs/names.js';
import { resolvePath } from '../fs/paths.js';
import { type FileConfig, withoutGit } from '../walk/file-config.js';
import { Walker } from '../walk/walker.js';
import { withBlobKnown } from './endings/blob-check.js';
import * as features from './features.js';
import { FileLinters, guessWarning, STDIN_NAME } from './file-linter.js';
import { type CheckOptions, policyOf, walkOptionsOf } from './options.js';
import { fileConfigOfStdin } from './stdin.js';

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
export class TextFilter {
  private readonly cwd: string;
  private readonly walker: Walker;
  private readonly linters: FileLinters;

  constructor(
    options: CheckOptions,
    private readonly notices: Notices,
  ) {
    const walkOptions = walkOptionsOf(options);
    this.cwd = walkOptions.cwd;
    this.walker = new Walker({ ...walkOptions, brokenLevel: undefined, obeysEndingFlag: true }, notices);
    this.linters = new FileLinters(policyOf(options), (warning) => notices.warn(warning));
  }

  nameOf({ path }: FilterInput): string {
    return resolvePath(this.cwd, path ?? STDIN_NAME);
  }

  /** The input's settings, or why it passes unchanged. */
  private fileConfigOf(input: FilterInput): FileConfig | Skip {
    const fileConfig = input.stream
      ? fileConfigOfStdin(this.walker, this.cwd, input.path)
      : this.walker.configOnDisk(this.nameOf(input), true);
    return fileConfig instanceof Skip ? fileConfig : (fileConfig.leftAlone ?? fileConfig);
  }

  /** Leaves an error in the notices for each config at fault, and each file that is torn. */
  examine(inputs: readonly FilterInput[]): void {
    for (const input of inputs) this.fileConfigOf(input);
    const files = inputs.filter(({ stream }) => !stream).map((input) => this.nameOf(input));
    if (files.length === 0) return;
    const { journalsOf, reportTornFiles } = features.recovery();
    reportTornFiles(journalsOf(files), this.notices);
  }

  async pass(input: FilterInput, sink: Sink): Promise<void> {
    const path = this.nameOf(input);
    const fileConfig = this.fileConfigOf(input);
    const stats = input.stream ? undefined : fs.statSync(fsPath(path));
    const result = stats?.isFile()
      ? this.passSource(path, fileConfig, fileSource(path, stats.size), sink)
      : await this.passStream(path, fileConfig, input.stream ?? fs.createReadStream(fsPath(path)), sink);
    if (result instanceof Skip)
      return this.notices.warn({ path, message: `passed through unchanged: ${result.reason}` });
    if (result.guess) this.notices.warn(guessWarning(path, result.guess));
    const { unsafe } = result.remaining.counts;
    if (unsafe === 0) return;
    const { line, reason } = findingsOf(result.remaining).find(({ fix }) => fix === 'unsafe') ?? {};
    const left = unsafe === 1 ? '1 finding needs' : `${unsafe} findings need`;
    this.notices.warn({ path, line, message: `${left} --unsafe${reason ? ` (${reason})` : ''}` });
  }

  private passSource(path: string, fileConfig: FileConfig | Skip, source: Source, sink: Sink): FixResult | Skip {
    const unchanged = (skip: Skip): Skip => {
      for (const chunk of source.chunks()) sink(chunk);
      return skip;
    };
    if (fileConfig instanceof Skip) return unchanged(fileConfig);
    const linter = this.linters.for(path, withBlobKnown(this.walker.folders, path, fileConfig), source);
    if (linter instanceof Skip) return unchanged(linter);
    if (source.size > SCAN_LIMIT && !linter.needsWholeText) {
      const pipeline = linter.pipelineFor(source, sink);
      return pipeline instanceof Skip ? unchanged(pipeline) : { remaining: pipeline.run(), guess: pipeline.guess };
    }
    const fixed = linter.checkAndFix(bytesOf(source, 'a house style'));
    if (fixed instanceof Skip) return unchanged(fixed);
    sink(fixed.output);
    return fixed;
  }

  private async passStream(
    path: string,
    fileConfig: FileConfig | Skip,
    stream: Chunks,
    sink: Sink,
  ): Promise<FixResult | Skip> {
    const unchanged = async (skip: Skip): Promise<Skip> => {
      for await (const chunk of stream) sink(chunk);
      return skip;
    };
    if (fileConfig instanceof Skip) return unchanged(fileConfig);
    const ownConfig = withoutGit(fileConfig);
    const linter = this.linters.for(path, ownConfig);
    if (linter instanceof Skip) return unchanged(linter);
    // House styles need the whole text, so up to this size the stream is held and fixed as a file.
    const limit = linter.needsWholeText ? LINE_LIMIT : 0;
    const held: Buffer[] = [];
    let size = 0;
    let failure: { error: unknown } | undefined;
    const fixer = new StreamFixer(linter, sink);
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
    return size <= limit ? this.passSource(path, ownConfig, sourceOf(Buffer.concat(held)), sink) : fixer.end();
  }
}
