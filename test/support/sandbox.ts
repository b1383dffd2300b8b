import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { has, isRoot, needs } from './platform.js';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'bin', 'trimline.js');

/** An `.editorconfig` whose `[*]` section holds these lines. */
export const config = (...lines) => `root = true\n[*]\n${lines.join('\n')}\n`;

/** No housekeeping, which would go on behind a test's back, and paths of any length on Windows. */
const GIT_CONFIG = `[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main
[gc]\nauto = 0\n[maintenance]\nauto = false\n[core]\nlongpaths = true\n`;

/** By its real path: macOS reaches its temp folder through a link, and Windows may by a short name. */
export const temporaryFolder = (prefix, parent = os.tmpdir()) =>
  fs.realpathSync.native(fs.mkdtempSync(path.join(parent, prefix)));

/** On Windows a process that has just ended, or a virus scanner, holds its files a little longer. */
export const removeFolder = (folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 });

/** A project folder with a home of its own, removed after the test. Strings are bytes, one a character. */
export function sandbox(files = {}) {
  const top = temporaryFolder('trimline-test-');
  onTestFinished(() => removeFolder(top));
  const dir = path.join(top, 'project');
  const home = path.join(top, 'home');
  fs.mkdirSync(dir);
  fs.mkdirSync(home);
  fs.writeFileSync(path.join(home, '.gitconfig'), GIT_CONFIG);
  const env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    HOME: home,
    USERPROFILE: home,
    LOCALAPPDATA: home,
    APPDATA: home,
    GIT_CONFIG_NOSYSTEM: '1',
    LANG: 'C.UTF-8',
  };
  const at = (name) => path.join(dir, name);

  const exec = (command, args, options = {}) => {
    const result = spawnSync(command, args, {
      cwd: path.resolve(dir, options.cwd ?? '.'),
      env: { ...env, ...options.env },
      input: typeof options.input === 'string' ? Buffer.from(options.input, 'latin1') : options.input,
      stdio: [options.stdin ?? 'pipe', 'pipe', 'pipe'],
      uid: options.uid,
      maxBuffer: 2 ** 30,
    });
    if (result.error && result.status === null) throw result.error;
    return {
      status: result.status,
      stdout: result.stdout.toString(),
      stderr: result.stderr.toString(),
      bytes: result.stdout.toString('latin1'),
    };
  };

  const box = {
    top,
    dir,
    home,
    env,
    at,
    exec,
    write(entries) {
      for (const [name, content] of Object.entries(entries)) {
        fs.mkdirSync(path.dirname(at(name)), { recursive: true });
        fs.writeFileSync(at(name), content, 'latin1');
      }
    },
    read: (name) => fs.readFileSync(at(name), 'latin1'),
    /** `target` is stored as it is given. */
    symlink(target, name) {
      needs('symlinks');
      fs.symlinkSync(target, at(name));
    },
    run: (args, options) => exec(process.execPath, [CLI, ...args], options),
    json: (args, options) => JSON.parse(box.run([...args, '--format', 'json'], options).stdout),
    /** The files in which `check` finds something. */
    paths: (args = [], options = {}) => [...new Set(box.json(['check', ...args], options).findings.map((f) => f.path))],
    git(...args) {
      const result = exec('git', args);
      if (result.status !== 0) throw new Error(`git ${args.join(' ')}: ${result.stderr}`);
      return result.bytes;
    },
  };
  box.write(files);
  return box;
}

/** Files that each have one finding under the default rules. */
export const dirty = (...names) => Object.fromEntries(names.map((name) => [name, 'x \n']));

/** Runs the CLI as a user whom permissions bind. Root may read anything, so it hands the sandbox to `nobody`. */
export function runUnprivileged(box, args) {
  if (!isRoot) return box.run(args);
  for (const folder of ['bin', 'dist'])
    fs.cpSync(path.join(ROOT, folder), path.join(box.top, folder), { recursive: true });
  fs.copyFileSync(process.execPath, path.join(box.top, 'node'));
  box.exec('chown', ['-R', '65534', box.top]);
  return box.exec(path.join(box.top, 'node'), [path.join(box.top, 'bin/trimline.js'), ...args], { uid: 65534 });
}

/** Runs the CLI with a script loaded first, which can make the file system fail at a chosen moment. */
export function runWithFault(box, script, args, options) {
  const file = path.join(box.top, 'fault.cjs');
  fs.writeFileSync(file, `const fs = require('node:fs');\n${script}`);
  return box.exec(process.execPath, ['--require', file, CLI, ...args], options);
}

/** A project that has trimline installed. */
export function consumer(files) {
  const box = sandbox(files);
  fs.mkdirSync(box.at('node_modules'));
  const installed = box.at('node_modules/trimline');
  if (has('symlinks')) fs.symlinkSync(ROOT, installed, 'junction');
  else
    for (const name of ['package.json', 'bin', 'dist'])
      fs.cpSync(path.join(ROOT, name), path.join(installed, name), { recursive: true });
  return box;
}
