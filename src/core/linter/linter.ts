import { Buffer } from 'node:buffer';
import { joinBytes } from '../base/bytes.js';
import { InputError } from '../base/errors.js';
import { fixableCount, type Verdict } from '../base/findings.js';
import { describeSize, LINE_LIMIT } from '../base/limits.js';
import { copyOf, type Job, type Source, sourceOf } from '../base/lint-options.js';
import { factsOf } from '../source/source-file.js';
import { Pipeline, type Sink, unverified } from './pipeline.js';

/** A pipeline for the source, or why it is not text. */
export function pipelineFor(source: Source, job: Job, sink?: Sink): Pipeline | string {
  const file = factsOf(source, job);
  return typeof file === 'string' ? file : new Pipeline(file, sink);
}

/** The source's findings, or why it is not text. */
export function checkSource(source: Source, job: Job): Verdict | string {
  const pipeline = pipelineFor(source, job);
  return typeof pipeline === 'string' ? pipeline : pipeline.run();
}

export interface Repair {
  /** The input itself when nothing changed. */
  readonly output: Buffer;
  /** What `check` says of the output. */
  readonly remaining: Verdict;
  /** The encoding that the text was converted from on a guess. */
  readonly guess?: string;
}

/** A fix can alter what the file is taken for, as when a `#!` line moves to the top, and so call for another. */
const MAX_ROUNDS = 8;

/** Fixes bytes whose verdict is known, and verifies the result: checked afresh, it has nothing left to fix. */
export function repair(bytes: Buffer, verdict: Verdict, firstJob: Job): Repair {
  let job = firstJob;
  let result: Repair = { output: bytes, remaining: verdict };
  for (let round = 0; fixableCount(result.remaining.counts, job.unsafe) > 0; round++) {
    if (round === MAX_ROUNDS) throw unverified('it did not settle');
    const parts: Buffer[] = [];
    const pipeline = pipelineFor(sourceOf(result.output), job, (part) => parts.push(Buffer.from(part)));
    if (typeof pipeline === 'string') break;
    const left = pipeline.run();
    const output = joinBytes(parts);
    job = { ...job, changedLines: pipeline.changedLines };
    const checked = checkSource(sourceOf(output), job);
    result = { output, remaining: typeof checked === 'string' ? left : checked, guess: result.guess ?? pipeline.guess };
  }
  return result;
}

/** Fixes bytes held in memory. What is not text comes back as it is, with the reason. */
export function fixBytes(bytes: Buffer, job: Job): (Repair & { readonly found: Verdict }) | string {
  const found = checkSource(sourceOf(bytes), job);
  return typeof found === 'string' ? found : { ...repair(bytes, found, job), found };
}

/** A verdict, and the way to act on it. */
export interface Judgement {
  readonly verdict: Verdict;
  readonly job: Job;
  /** `bytes` are those that were judged. */
  repair(bytes: Buffer): Repair;
}

/** `copyOf`, for work that holds a whole file in memory and so has a limit. */
export function bytesOf(source: Source, purpose: string): Buffer {
  if (source.size > LINE_LIMIT)
    throw new InputError(`larger than the limit of ${describeSize(LINE_LIMIT)} for ${purpose}`);
  return copyOf(source);
}
