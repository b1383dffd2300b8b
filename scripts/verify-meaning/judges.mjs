/** A judge maps paths to what a real parser reads in each, or undefined where it reads nothing. None runs the code. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { output, outputLines } from './tools.mjs';

const digest = (text) => text && createHash('sha1').update(text).digest('hex');

export const eachFile = (read) => (paths) => paths.map((path) => digest(read(path)));

export const inProcess = (read) =>
  eachFile((path) => {
    try {
      return `${read(fs.readFileSync(path, 'utf8').replace(/^\ufeff/, ''), path)}.`;
    } catch {
      return undefined;
    }
  });

/** Runs one of the programs in `judges/` over all the paths. */
export const batch = (command, args, script) => (paths) => {
  if (paths.length === 0) return [];
  const program = fileURLToPath(new URL(`judges/${script}`, import.meta.url));
  const lines = outputLines(command, [...args, program], { input: Buffer.from(`${paths.join('\n')}\n`) });
  if (lines?.length !== paths.length) throw new Error(`the judge ${script} failed`);
  return lines.map((line) => (line === '-' ? undefined : line));
};

export const readShell = (path) => output('bash', ['--pretty-print', '-O', 'extglob', path])?.replace(/\n+/g, '\n');

/** Directives become plain text, so that every branch and macro is read and no header is needed. */
export function readC(path) {
  const input = Buffer.from(fs.readFileSync(path, 'latin1').replace(/^([ \t]*)#(.*)/gm, '$1@$2'), 'latin1');
  const tokens = output('gcc', ['-E', '-P', '-w', '-undef', '-nostdinc', '-U__LINE__', '-U__TIME__', '-x', 'c', '-'], {
    input,
  });
  return tokens
    ?.replace(/("(?:[^"\\\n]|\\.)*")|[ \t]+/g, (_all, string) => string ?? ' ')
    .replace(/ ?\n\s*/g, '\n')
    .trim();
}

/**
 * Make's database of variables and recipes. Functions, includes and conditionals are disarmed, every assignment
 * appends so that none hides another, and an error at the end stops make before it builds anything.
 */
export function readMakefile(path) {
  const disarmed = fs
    .readFileSync(path, 'latin1')
    .replace(/\$([({])([a-z-]+)(?=\s|\\)/g, '$$$1no-$2')
    .replace(/^ *(?:ifn?eq|ifn?def|else|endif)\b/gm, '#')
    .replace(/^([ \t]*)[-s]?(?:include|load)(?=\s|\\)/gm, '$1#')
    .replace(/:+=|[?!]=/g, '+=');
  const { stdout, stderr } = spawnSync('make', ['-pqrR', '-f', '-'], {
    input: Buffer.from(`${disarmed}\n\n$(error read to the end)\n`, 'latin1'),
    encoding: 'latin1',
    env: { PATH: process.env.PATH },
    maxBuffer: 2 ** 30,
  });
  if (!stderr.includes('read to the end')) return undefined;
  return stdout
    .split('\n')
    .filter((line) => !/^#|^MAKEFILE_LIST|^MAKEFLAGS|\/Gm\w{6}/.test(line))
    .map((line) => (line.startsWith('\t') ? line.replace(/(?<![\\ \t])[ \t]+$|^\s+$/, '') : line))
    .filter(Boolean)
    .sort()
    .join('\n');
}

/** The parser's tree, before any macro runs, without positions and comments. */
export function readRust(path) {
  const input = fs.readFileSync(path);
  const env = { ...process.env, RUSTC_BOOTSTRAP: '1' };
  return output('rustc', ['-Zunpretty=ast-tree', '--edition=2021', '-'], { input, env })
    ?.replace(/<anon>:\d+:\d+: \d+:\d+/g, '')
    .replace(/(DocComment\([^"]*)"(?:[^"\\]|\\.)*"/g, '$1');
}
