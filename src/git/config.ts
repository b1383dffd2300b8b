// The few settings that selection needs. They are read from git's files, so that the answer is the same without git
// and no run waits for it; git itself is asked only where its files alone cannot tell.

import { attempt } from '../fs/errors.js';
import { homeDirectory, IS_WINDOWS, resolvePath, userDirectory } from '../fs/paths.js';
import { readTextFile } from '../fs/text-file.js';
import { tryGit } from './command.js';

/** Values by lower-case key, such as `core.autocrlf`. */
export type GitConfig = ReadonlyMap<string, string>;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '\n': '' };

/** A comment, a section's header, or a key and its value, which a backslash continues on the next line. */
const STATEMENT =
  /[#;][^\n]*|\[((?:"(?:\\.|[^"\\\n])*"|[^\]"\n])*)\]?|([\w-]+)[ \t]*(?:=((?:\\.|"(?:\\.|[^"\\\n])*"|[^#;"\\\n])*))?/gs;

const unquoted = (written: string): string =>
  written
    .replace(/^(?:\\\n|[ \t])+/, '')
    .trimEnd()
    .replace(/\\(.|$)|"/gs, (_, escaped = '') => ESCAPES[escaped] ?? escaped);

export function parseConfig(text: string): GitConfig {
  const config = new Map<string, string>();
  let section = '';
  for (const [, header, key, written] of text.matchAll(STATEMENT)) {
    section = header?.trim() ?? section;
    if (key) config.set(`${section}.${key}`.toLowerCase(), written === undefined ? 'true' : unquoted(written));
  }
  return config;
}

function askGit(cwd: string, env?: NodeJS.ProcessEnv): GitConfig | undefined {
  const { ok, stdout } = tryGit(['config', '-z', '--list'], { cwd, env });
  if (!ok) return undefined;
  const entries = [...stdout.toString().matchAll(/([^\n\0]+)(?:\n([^\0]*))?/g)];
  return new Map(entries.map(([, key, value]) => [key, value ?? 'true']));
}

/** Any number but zero is true, in any base and with any unit. */
export const isTrue = (value = ''): boolean =>
  /^(true|yes|on|[-+]?(0x0*[1-9a-f][\da-f]*|0*[1-9]\d*)[kmg]?)$/i.test(value);

/** A user without a home has none of these files: their path is then empty. */
const userGitFile = (name: string): string =>
  attempt(() => `${userDirectory('XDG_CONFIG_HOME', '.config')}/git/${name}`) ?? '';

const underHome = (name: string): string => attempt(() => resolvePath(homeDirectory(), name)) ?? '';

/** The system's and the user's config files, the weakest first. */
export function outerConfigFiles(): string[] {
  const { env } = process;
  const hasOwnGlobal = env.GIT_CONFIG_GLOBAL !== undefined;
  return [
    ...(isTrue(env.GIT_CONFIG_NOSYSTEM) ? [] : [env.GIT_CONFIG_SYSTEM ?? '/etc/gitconfig']),
    ...(hasOwnGlobal ? [env.GIT_CONFIG_GLOBAL ?? ''] : [userGitFile('config'), underHome('.gitconfig')]),
  ];
}

/** `placeEnv` tells git which repository is meant, should it have to be asked. */
export function readConfig(cwd: string, repositoryFiles: readonly string[], placeEnv?: NodeJS.ProcessEnv): GitConfig {
  const { env } = process;
  const files = [...outerConfigFiles(), ...repositoryFiles];
  const texts = files.map((file) => attempt(() => readTextFile(file)) ?? '');
  // Git for Windows keeps `core.autocrlf` in a system file whose place only it knows.
  const needsGit =
    IS_WINDOWS ||
    env.GIT_CONFIG_COUNT ||
    env.GIT_CONFIG_PARAMETERS ||
    texts.some((text) => /^[ \t]*\[include/im.test(text));
  return (needsGit ? askGit(cwd, placeEnv) : undefined) ?? parseConfig(texts.join('\n\n'));
}

/** The file that a setting such as `core.excludesFile` names, else git's default for it. */
export function configuredFile(config: GitConfig, key: string, defaultName: string, cwd: string): string {
  const value = config.get(key);
  if (value === undefined) return userGitFile(defaultName);
  return value.startsWith('~/') ? underHome(value.slice(2)) : resolvePath(cwd, value);
}
