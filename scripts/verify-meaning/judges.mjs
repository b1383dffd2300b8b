/**
 * Judges by a language's own parser. A judge gives a verdict on each copy: UNREADABLE, how it differs, or undefined.
 * A reader maps copies' texts to what its parser reads in each, or undefined where it reads nothing. None runs the code,
 * but see `readCompiledPerl`.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decoded, output, outputLines, UNREADABLE } from './tools.mjs';

const digest = (text) => text && createHash('sha1').update(text).digest('hex');

/** Reads each distinct text once, and a fixed one only if its original can be read. */
const comparing = (read) => (copies) => {
  const readings = new Map();
  const readSide = (side, some) => {
    const unread = new Map(some.filter((copy) => !readings.has(copy[side])).map((copy) => [copy[side], copy.name]));
    const files = Array.from(unread, ([text, name]) => ({ text, name }));
    if (files.length > 0)
      for (const [index, reading] of read(files).entries()) readings.set(files[index].text, reading);
  };
  const isReadable = (copy) => readings.get(copy.before) !== undefined;
  readSide('before', copies);
  readSide('after', copies.filter(isReadable));
  return copies.map((copy) => {
    if (!isReadable(copy)) return UNREADABLE;
    return readings.get(copy.before) === readings.get(copy.after) ? undefined : 'the parser reads something else';
  });
};

const onDisk = (readPaths) =>
  comparing((files) => {
    const folder = fs.mkdtempSync(join(os.tmpdir(), 'trimline-judge-'));
    try {
      const paths = files.map(({ name }, index) => join(folder, `${index}-${name}`));
      for (const [index, path] of paths.entries()) fs.writeFileSync(path, files[index].text, 'latin1');
      return readPaths(paths);
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });

export const eachFile = (read) => onDisk((paths) => paths.map((path) => digest(read(path))));

export const inProcess = (read) =>
  comparing((files) =>
    files.map(({ text, name }) => {
      try {
        return digest(`${read(decoded(text), name)}.`);
      } catch {
        return undefined;
      }
    }),
  );

/** Runs one of the programs in `judges/` over all the paths. */
export const batch = (command, args, script) =>
  onDisk((paths) => {
    const program = fileURLToPath(new URL(`judges/${script}`, import.meta.url));
    const lines = outputLines(command, [...args, program], { input: Buffer.from(`${paths.join('\n')}\n`) });
    if (lines?.length !== paths.length) throw new Error(`the judge ${script} failed`);
    return lines.map((line) => (line === '-' ? undefined : line));
  });

/** In a function, bash prints no blank lines but those of strings and heredocs. */
export function readShell(path) {
  fs.writeFileSync(path, `f() if :; then :\n${fs.readFileSync(path, 'latin1')}\n\nfi`, 'latin1');
  return output('bash', ['--pretty-print', '-O', 'extglob', path]);
}

/**
 * The code that perl makes of a file, printed back. Compiling runs `BEGIN` blocks and `use`, so this is only for
 * generated text, which has neither, and for perl's own library. What follows `__END__` counts only if DATA is named above.
 */
export function readCompiledPerl(path) {
  const source = fs.readFileSync(path, 'latin1').replaceAll('__LINE__', '0');
  const env = { PATH: process.env.PATH, PERL_HASH_SEED: '0' };
  const code = output('perl', ['-MO=Deparse', '-'], { input: Buffer.from(source, 'latin1'), env, cwd: dirname(path) });
  return /\bDATA\b|__DATA__/.test(source.split('__END__', 1)[0]) ? code : code?.replace(/^__DATA__\n[\s\S]*/m, '');
}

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
    .replace(/^([ \t]*)(?:ifn?eq|ifn?def|else|endif)\b/gm, '$1#')
    .replace(/^([ \t]*)[-s]?(?:include|load)(?=\s|\\)/gm, '$1#')
    .replace(/:+=|[?!]=/g, '+=');
  const { stdout, stderr } = spawnSync('make', ['-pqrR', '-f', '-'], {
    input: Buffer.from(`${disarmed}\n\n$(error read to the end)\n`, 'latin1'),
    encoding: 'latin1',
    env: { PATH: process.env.PATH },
    maxBuffer: 2 ** 30,
  });
  if (!stderr.includes('read to the end')) return undefined;
  // A blank line that continues a recipe only adds spaces to the end of its command.
  return stdout
    .replace(/^(\t.*\\\n) +$/gm, '$1')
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
