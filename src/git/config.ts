// The few settings that selection needs. They are read from git's files, so that the answer is the same without git
// and no run waits for it; git itself is asked only where its files alone cannot tell.

import type { Notice, Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { decodeName } from '../fs/names.js';
import { homeDirectory, IS_WINDOWS, resolvePath } from '../fs/paths.js';
import { type GitOptions, tryGit } from './command.js';
import { type GitConfig, gitTextOf, parseConfig } from './config-syntax.js';

export interface ConfigPlace {
  readonly gitDirectory: string;
  readonly commonDirectory: string;
}

interface ConfigFile {
  readonly path: string;
  readonly config: GitConfig;
}

/** Any number but zero is true, in any base and with any unit. */
export const isTrue = (value = ''): boolean =>
  /^(true|yes|on|[-+]?(0x0*[1-9a-f][\da-f]*|0*[1-9]\d*)[kmg]?)$/i.test(value);

/** Git goes by HOME on Windows too. A user without a home has none of these files: their path is then empty. */
const underHome = (name: string): string => attempt(() => resolvePath(process.env.HOME || homeDirectory(), name)) ?? '';

const userGitFile = (name: string): string =>
  process.env.XDG_CONFIG_HOME
    ? resolvePath(process.env.XDG_CONFIG_HOME, 'git', name)
    : underHome(`.config/git/${name}`);

const load = (path: string): ConfigFile => ({ path, config: parseConfig(gitTextOf(path)) });

/** The system's and the user's config files, the weakest first. */
export function outerConfigFiles(): string[] {
  const { GIT_CONFIG_NOSYSTEM, GIT_CONFIG_SYSTEM = '/etc/gitconfig', GIT_CONFIG_GLOBAL } = process.env;
  const global =
    GIT_CONFIG_GLOBAL === undefined ? [userGitFile('config'), underHome('.gitconfig')] : [GIT_CONFIG_GLOBAL];
  return [...(isTrue(GIT_CONFIG_NOSYSTEM) ? [] : [GIT_CONFIG_SYSTEM]), ...global];
}

function repositoryFiles({ gitDirectory, commonDirectory }: ConfigPlace): ConfigFile[] {
  const shared = load(`${commonDirectory}/config`);
  return isTrue(shared.config.get('extensions.worktreeconfig'))
    ? [shared, load(`${gitDirectory}/config.worktree`)]
    : [shared];
}

const hasInclude = ({ config }: ConfigFile): boolean =>
  [...config.keys()].some((key) => /^include(if\b.*)?\.path$/s.test(key));

const INCLUDED = 'what this file includes';
export const isOfUnreadInclude = ({ message }: Notice): boolean => message.includes(INCLUDED);

/** The settings that only git can read, if there are any. */
function beyondFiles(files: readonly ConfigFile[]): { path: string; what: string } | undefined {
  const { GIT_CONFIG_COUNT, GIT_CONFIG_PARAMETERS } = process.env;
  const including = files.find(hasInclude);
  if (including) return { path: including.path, what: INCLUDED };
  if (Number(GIT_CONFIG_COUNT) > 0 || GIT_CONFIG_PARAMETERS)
    return { path: '', what: "git's settings from the environment" };
  // Git for Windows keeps `core.autocrlf` in a system file whose place only it knows.
  return IS_WINDOWS ? { path: '', what: "git's system settings" } : undefined;
}

/** Every repository's config has it. */
const REPOSITORY_KEY = 'core.repositoryformatversion';

/** All settings as git lists them, or why it does not. */
function askGit(options: GitOptions, own: GitConfig): GitConfig | string {
  // `git config` alone would read GIT_CONFIG in place of all other files.
  const env = { ...options.env, GIT_CONFIG: undefined };
  const { ok, stdout, complaint } = tryGit(['config', '-z', '--list'], { ...options, env });
  if (!ok) return complaint;
  const entries = [...decodeName(stdout).matchAll(/([^\n\0]+)(?:\n([^\0]*))?/g)];
  const listed = new Map(entries.map(([, key, value]) => [key, value ?? 'true']));
  // Git silently leaves out the settings of a repository that it refuses, as it does another user's.
  return own.has(REPOSITORY_KEY) && !listed.has(REPOSITORY_KEY) ? 'git refuses this repository' : listed;
}

/** `options` tell git which repository is meant, should it have to be asked. */
export function readConfig(options: GitOptions, place: ConfigPlace | undefined, notices?: Notices): GitConfig {
  const files = [...outerConfigFiles().map(load), ...(place ? repositoryFiles(place) : [])];
  const own = new Map(files.flatMap(({ config }) => [...config]));
  const unread = beyondFiles(files);
  if (unread === undefined) return own;
  const answer = askGit(options, own);
  if (typeof answer !== 'string') return answer;
  if (place || unread.path !== '')
    notices?.warn({ path: unread.path, message: `going on without ${unread.what}: ${answer}` });
  return own;
}

/** Another user's home and git's own folder are places that git must look up. */
function expandedByGit(key: string, value: string, cwd: string, notices?: Notices): string {
  const args = ['-c', `trimline.path=${value}`, 'config', '-z', '--type=path', 'trimline.path'];
  const { ok, stdout, complaint } = tryGit(args, { cwd, env: { GIT_CONFIG: undefined } });
  if (ok) return resolvePath(cwd, decodeName(stdout.subarray(0, -1)));
  notices?.warn({ path: '', message: `going on without git's ${key}, ${value}: ${complaint}` });
  return '';
}

/** The file that a setting such as `core.excludesFile` names, else git's default for it. */
export function configuredFile(
  config: GitConfig,
  key: string,
  defaultName: string,
  cwd: string,
  notices?: Notices,
): string {
  const value = config.get(key.toLowerCase())?.replace(/^:\(optional\)/, '');
  if (value === undefined) return userGitFile(defaultName);
  if (value.startsWith('~/')) return underHome(`.${value.slice(1)}`);
  return /^(~|%\(prefix\)\/)/.test(value) ? expandedByGit(key, value, cwd, notices) : resolvePath(cwd, value);
}

/** Git for Windows has one too, which only names diff drivers. */
export const systemAttributesFile = (): string =>
  IS_WINDOWS || isTrue(process.env.GIT_ATTR_NOSYSTEM) ? '' : '/etc/gitattributes';
