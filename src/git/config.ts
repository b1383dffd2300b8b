// The few `core.*` settings that selection needs. They are read from git's files, so that the answer is the same
// without git and no run waits for it; git itself is asked only where its files alone cannot tell.

import { attempt } from '../fs/errors.js';
import { homeDirectory, IS_WINDOWS, resolvePath, userDirectory } from '../fs/paths.js';
import { readTextFile } from '../fs/text-file.js';

/** Values by lower-case key, without `core.`. */
export type CoreConfig = ReadonlyMap<string, string>;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

function unquoted(written: string): string {
  const [uncommented] = /^(?:\\.|"(?:\\.|[^"\\])*"|[^#;"\\])*/.exec(written) ?? [''];
  return uncommented.trim().replace(/\\(.)|"/g, (_, escaped = '') => ESCAPES[escaped] ?? escaped);
}

function readInto(config: Map<string, string>, text: string): void {
  let isCore = false;
  for (const line of text.split('\n')) {
    const [, section, key, written] = /^\s*(?:\[([^\]]*)\])?\s*(?:([\w-]+)\s*(?:=(.*))?)?/.exec(line) ?? [];
    if (section !== undefined) isCore = section.trim().toLowerCase() === 'core';
    if (isCore && key) config.set(key.toLowerCase(), written === undefined ? 'true' : unquoted(written));
  }
}

function askGit(cwd: string): CoreConfig | undefined {
  const { tryGit } = require('./command.js') as typeof import('./command.js');
  const { ok, stdout } = tryGit(['config', '-z', '--list'], { cwd });
  if (!ok) return undefined;
  const entries = [...stdout.toString().matchAll(/(?<=^|\0)core\.([^\n\0]+)(?:\n([^\0]*))?/g)];
  return new Map(entries.map(([, key, value]) => [key, value ?? 'true']));
}

const userGitFile = (name: string): string => `${userDirectory('XDG_CONFIG_HOME', '.config')}/git/${name}`;

export function readCoreConfig(cwd: string, repositoryFiles: readonly string[]): CoreConfig {
  const { env } = process;
  const files = [
    ...(env.GIT_CONFIG_NOSYSTEM ? [] : [env.GIT_CONFIG_SYSTEM ?? '/etc/gitconfig']),
    ...(env.GIT_CONFIG_GLOBAL ? [env.GIT_CONFIG_GLOBAL] : [userGitFile('config'), `${homeDirectory()}/.gitconfig`]),
    ...repositoryFiles,
  ];
  const texts = files.map((file) => attempt(() => readTextFile(file)) ?? '');
  // Git for Windows keeps `core.autocrlf` in a system file whose place only it knows.
  const needsGit =
    IS_WINDOWS ||
    env.GIT_CONFIG_COUNT ||
    env.GIT_CONFIG_PARAMETERS ||
    texts.some((text) => /^\s*\[include/im.test(text));
  const answer = needsGit ? askGit(cwd) : undefined;
  if (answer) return answer;
  const config = new Map<string, string>();
  for (const text of texts) readInto(config, text);
  return config;
}

export const isTrue = (value: string | undefined): boolean => /^(true|yes|on|1)$/i.test(value ?? '');

/** The file that a setting such as `core.excludesFile` names, else git's default for it. */
export function configuredFile(config: CoreConfig, key: string, defaultName: string, cwd: string): string {
  const value = config.get(key);
  if (value === undefined) return userGitFile(defaultName);
  return value.startsWith('~/') ? resolvePath(homeDirectory(), value.slice(2)) : resolvePath(cwd, value);
}
