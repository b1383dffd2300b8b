/**
 * A reader maps files on disk to readings, or to undefined where it refuses one. None runs what it reads.
 * A reading's `code` leaves out comments and what strings and text say. Its `doubt`, if any, holds what may or may not
 * matter, such as a key in quotes.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readC } from '../verify-meaning/judges.mjs';
import { output, outputLines } from '../verify-meaning/tools.mjs';
import { withoutText } from './shell-words.mjs';

/** Leaves out `BASH_ENV`, `MAKEFILES` and the like. */
const env = { PATH: process.env.PATH, LC_ALL: 'C' };

export const eachFile = (read) => (files) => files.map(read);

/** Runs one of the programs in `readers/`, which prints a line for each path: `-`, or digests of code and doubt. */
export const batch =
  (command, args, script, ...rest) =>
  (files) => {
    if (files.length === 0) return [];
    const program = fileURLToPath(new URL(`readers/${script}`, import.meta.url));
    const input = Buffer.from(files.map((file) => `${file.path}\n`).join(''));
    const lines = outputLines(command, [...args, program, ...rest], { input });
    if (lines?.length !== files.length) throw new Error(`the reader ${script} failed`);
    return lines.map((line) => {
      const [code, doubt] = line.split(' ');
      return line === '-' ? undefined : { code, doubt };
    });
  };

function shellCode(script) {
  const options = { env, encoding: 'latin1', maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync('bash', ['--pretty-print', '-n', '-O', 'extglob', script], options);
  if (status !== 0) return undefined;
  // A heredoc that never ends is only a warning, and is printed back with its closing word.
  const isCutShort = stderr.includes('delimited by end-of-file');
  return `${isCutShort} ${withoutText(`\n${stdout}\n`).replace(/\n+/g, '\n')}`;
}

export function readShell(file) {
  const code = shellCode(file.path);
  return code && { code };
}

/** The commands that make would run, as the shell would read them, on both sides of every conditional. */
export function readMakefile(file) {
  const sides = [];
  for (const debug of ['DEBUG=', 'DEBUG=1']) {
    const printed = output('make', ['-nprR', debug, 'all'], { cwd: path.dirname(file.path), env });
    if (printed === undefined) return undefined;
    const [commands, database] = printed.split('# Make data base');
    sides.push(withScratch(file, commands, shellCode), /^\.PHONY:.*/m.exec(database)?.[0]);
  }
  return { code: sides.join('\n') };
}

function withScratch(file, text, read) {
  const scratch = `${file.path}.scratch`;
  fs.writeFileSync(scratch, text, 'latin1');
  try {
    return read(scratch);
  } finally {
    fs.rmSync(scratch);
  }
}

/** gcc must take the file, with the headers beside its original. The tokens are those of every branch and macro. */
export function readCFile(file) {
  const args = ['-fsyntax-only', '-Werror=bidi-chars=unpaired', '-iquote', path.dirname(file.source), '-x', 'c'];
  if (output('gcc', [...args, file.path], { env }) === undefined) return undefined;
  // gcc skips a leading BOM and takes NUL for a space; either would hide a directive from `readC`.
  const text = fs
    .readFileSync(file.path, 'latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replaceAll('\0', ' ');
  const tokens = withScratch(file, text, readC)?.match(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\w+|[^ ]/g) ?? [];
  return { code: tokens.map((token) => (/^["']/.test(token) ? token[0] : token)).join(' ') };
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function readJson(file) {
  const keys = [];
  const outline = (value) => {
    if (typeof value === 'string') return '""';
    if (value === null || typeof value !== 'object') return String(value);
    if (Array.isArray(value)) return `[${value.map(outline)}]`;
    keys.push(Object.keys(value));
    // Sorted, because a key that stops being a number moves.
    return `{${Object.values(value).map(outline).sort()}}`;
  };
  try {
    return { code: outline(JSON.parse(strictUtf8.decode(fs.readFileSync(file.path)))), doubt: JSON.stringify(keys) };
  } catch {
    return undefined;
  }
}
