// `--output-file`.

import fs from 'node:fs';
import picocolors from 'picocolors';
import { InputError } from '../core/base/errors.js';
import { attempt, blaming } from '../fs/errors.js';
import { readHead, withFile } from '../fs/file-source.js';
import { fileIdOf, fsPath } from '../fs/names.js';
import { OutputFile } from '../fs/output-file.js';
import { nameOf, parentOf, resolvePath } from '../fs/paths.js';
import { startsLikeReport } from '../report/earlier-report.js';
import type { ReportContext, Reporter } from '../report/reporter.js';
import type { RunOptions } from '../runner/options.js';
import type { RunResult } from '../runner/results.js';
import { CONFIG_NAMES } from '../walk/config-names.js';

const FILE_BLOCK_SIZE = 64 * 1024;
const HEAD_SIZE = 16 * 1024;

const wouldOverwrite = (path: string): InputError =>
  new InputError('--output-file would overwrite a file that this run reads, so nothing is written', path);

/** By descriptor, since Windows has no `/dev/stdin`. */
function isStandardInput(path: string): boolean {
  const isSame = (descriptor: number): boolean => {
    const [file, input] = [descriptor, 0].map((each) => fs.fstatSync(each, { bigint: true }));
    return file.ino !== 0n && file.ino === input.ino && file.dev === input.dev;
  };
  return attempt(() => withFile(fs.openSync(fsPath(path), 'r'), isSame)) === true;
}

/**
 * Objects to the file that the report would destroy, under any of its names. An earlier report is no loss.
 * `inputs` are read beside the run's files, and `-` is standard input.
 */
export function objectionTo(name: string, inputs: readonly string[]): RunOptions['objection'] {
  const path = resolvePath(name);
  if (CONFIG_NAMES.includes(nameOf(path))) throw wouldOverwrite(path);
  if (!attempt(() => fs.statSync(fsPath(path)).isFile())) return undefined;
  const head = attempt(() => readHead(path, HEAD_SIZE));
  if (head && startsLikeReport(head.toString())) return undefined;
  const id = fileIdOf(path);
  if (inputs.some((input) => (input === '-' ? isStandardInput(path) : fileIdOf(input) === id)))
    throw wouldOverwrite(path);
  return (checked): Error | undefined => (fileIdOf(checked) === id ? wouldOverwrite(checked) : undefined);
}

export async function writeReportFile(
  name: string,
  reporter: Reporter,
  result: RunResult,
  context: ReportContext,
): Promise<void> {
  const path = resolvePath(name);
  blaming(path, () => fs.mkdirSync(parentOf(path), { recursive: true }));
  const file = new OutputFile(path);
  let held = '';
  const write = (text: string): void => {
    held += text;
    if (held.length < FILE_BLOCK_SIZE) return;
    file.write(Buffer.from(held));
    held = '';
  };
  let isComplete = false;
  try {
    reporter(result, { ...context, write, showsExcerpts: false, colors: picocolors.createColors(false) });
    file.write(Buffer.from(held));
    isComplete = true;
  } finally {
    await file.close(isComplete);
  }
}
