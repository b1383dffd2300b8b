// The step of action.yml: one check, whose annotations go to the log and whose counts go to the job's summary.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../bin/trimline.js', import.meta.url));
/** GitHub drops a summary of more than 1 MiB. */
const SUMMARY_LINES = 200;
const { INPUT_PATHS, INPUT_SINCE, INPUT_CONFIG, INPUT_ARGS, GITHUB_STEP_SUMMARY, RUNNER_TEMP } = process.env;

const linesOf = (input = '') => input.split('\n').flatMap((line) => line.trim() || []);

/** An indented block is text whatever it holds, while a fence could be closed by a file's name. */
function summaryOf(report) {
  const lines = report.trim().split('\n');
  const shown = lines.length > SUMMARY_LINES ? [...lines.slice(0, SUMMARY_LINES), 'The log has the rest.'] : lines;
  return `### trimline\n\n${shown.map((line) => `    ${line}\n`).join('')}\n`;
}

const folder = fs.mkdtempSync(path.join(RUNNER_TEMP ?? os.tmpdir(), 'trimline-'));
const annotations = path.join(folder, 'annotations');
const paths = linesOf(INPUT_PATHS);
const args = [
  ...linesOf(INPUT_SINCE).map((revision) => `--since=${revision}`),
  ...linesOf(INPUT_CONFIG).map((file) => `--config=${file}`),
  ...['--statistics', '--no-color', '--format=github', `--output-file=${annotations}`],
  ...linesOf(INPUT_ARGS),
  // The report suggests a command with these arguments, so `--` is there only when a path needs it.
  ...(paths.some((name) => name.startsWith('-')) ? ['--'] : []),
  ...paths,
];
const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, [CLI, 'check', ...args], {
  encoding: 'utf8',
  stdio: ['ignore', 'pipe', 'pipe'],
  maxBuffer: Number.POSITIVE_INFINITY,
});
const report = status === null ? `trimline did not finish: ${error?.message ?? signal}\n` : stdout + stderr;
if (fs.existsSync(annotations)) process.stdout.write(fs.readFileSync(annotations));
process.stdout.write(report);
if (GITHUB_STEP_SUMMARY) fs.appendFileSync(GITHUB_STEP_SUMMARY, summaryOf(report));
fs.rmSync(folder, { recursive: true });
process.exitCode = status ?? 2;
