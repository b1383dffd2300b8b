// The library's public surface. What is exported here keeps working in every later release.

import type { Transform } from 'node:stream';
import * as core from './core/index.js';
import type { StreamFixer } from './core/linter/stream-fixer.js';
import { NATIVE_ENDING } from './fs/paths.js';
import * as libraries from './libraries.js';
import type { DetailedFinding, JsonReport, ReportedError, ReportedFinding } from './report/formats/json.js';
import type { CheckOptions, FixOptions } from './runner/options.js';
// The command line, the workers and the library all load this file, and all must know the project rules' properties.
import './runner/project-rules/index.js';

export type * from './browser.js';
export { convertEndings, convertEndingsInBytes, EndingConverter, InputError } from './core/index.js';
export type { DetailedFinding, ReportedError, ReportedFinding } from './report/formats/json.js';
export type { CheckOptions, FixOptions } from './runner/options.js';
export type { Summary } from './runner/results.js';

const runner = (): typeof import('./runner/index.js') => require('./runner/index.js');
const json = (): typeof import('./report/formats/json.js') => require('./report/formats/json.js');

/** What `--format json` prints, and what the command would say beside it. */
export interface Report extends Omit<JsonReport, 'warnings'> {
  /** The findings that do not fail the run, and then the notices, which have only a path and a message. */
  readonly warnings: readonly (ReportedError & Partial<ReportedFinding>)[];
  /** The files that a fix changed. */
  readonly fixed: readonly string[];
}

/** What `check` and `fix` resolve to. */
export interface DetailedReport extends Report {
  readonly findings: readonly DetailedFinding[];
  readonly warnings: readonly (ReportedError & Partial<DetailedFinding>)[];
}

const onThisPlatform = (options: core.NormalizeOptions = {}): core.NormalizeOptions => ({
  nativeEnding: NATIVE_ENDING,
  ...options,
});

/** Checks and fixes bytes in memory; a string stands for its UTF-8. Only the settings given are enforced. */
export function normalize(
  input: Uint8Array | string,
  settings: core.SettingsInput,
  options?: core.NormalizeOptions,
): core.Normalized {
  return core.normalize(input, settings, onThisPlatform(options));
}

/** `normalize` as a web stream. */
export function createWebStream(
  settings: core.SettingsInput,
  options?: core.NormalizeOptions,
): TransformStream<Uint8Array, Uint8Array> {
  return core.createWebStream(settings, onThisPlatform(options));
}

/** `normalize` as a Node stream. */
export function createStream(settings: core.SettingsInput, options?: core.NormalizeOptions): Transform {
  const streams = libraries.stream();
  const step = (action: () => unknown, done: (error?: Error) => void): void => {
    try {
      action();
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  };
  const fixer: StreamFixer = core.streamFixerFor(settings, onThisPlatform(options), (bytes) => stream.push(bytes));
  const stream = new streams.Transform({
    transform: (chunk: Buffer, _encoding, done): void => step(() => fixer.write(chunk), done),
    flush: (done): void => step(() => fixer.end(), done),
  });
  return stream;
}

async function report(
  paths: string | readonly string[],
  options: FixOptions,
  action: 'check' | 'fix',
): Promise<DetailedReport> {
  const { fixedFiles, reportedError, reportedFindings } = json();
  const { files, errors, warnings, summary } = await runner().run([paths].flat(), {
    ...options,
    action,
    detail: { edits: true },
  });
  return {
    version: 1,
    findings: files.flatMap((file) => reportedFindings(file, 'error')),
    errors: errors.map(reportedError),
    warnings: [...files.flatMap((file) => reportedFindings(file, 'warning')), ...warnings.map(reportedError)],
    fixed: fixedFiles(files),
    ...(action === 'fix' && { fixedFiles: fixedFiles(files) }),
    summary,
  };
}

/** Checks files as `trimline check` does. It rejects for bad options; a file at fault is listed in `errors`. */
export function check(paths: string | readonly string[] = '.', options: CheckOptions = {}): Promise<DetailedReport> {
  return report(paths, options, 'check');
}

/** Fixes files in place as `trimline fix` does, with a backup. The findings are those that are left. */
export function fix(paths: string | readonly string[] = '.', options: FixOptions = {}): Promise<DetailedReport> {
  return report(paths, options, 'fix');
}
