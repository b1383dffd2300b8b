// The files that git's answers rest on. The list is found without git, and may name too many.

import { attempt } from '../fs/errors.js';
import { IS_WINDOWS, parentOf, resolvePath } from '../fs/paths.js';
import { readTextFile } from '../fs/text-file.js';
import { tryGit } from '../git/command.js';
import { configuredFile, outerConfigFiles, systemAttributesFile } from '../git/config.js';
import { parseConfig } from '../git/config-syntax.js';
import { locationAround } from '../git/discovery.js';
import { WorkTree } from '../git/work-tree.js';

/** Each worktree has its own. Whatever moves a branch writes to the log, or else to the index. */
const OWN_NAMES = ['index', 'HEAD', 'logs/HEAD', 'reftable/tables.list', 'info/sparse-checkout'];
const COMMON_NAMES = ['info/attributes', 'info/exclude'];
const DEFAULT_LISTS = ['ignore', 'attributes'];
/** A setting that names a file: `path` is an include's, whatever its condition. */
const FILE_SETTING = /\b(path|excludesfile|attributesfile)[ \t]*=(?:\\.|[^\\\n])*/gis;
/** As deep as git follows includes. */
const MAX_INCLUDE_DEPTH = 10;

/** Only Git for Windows knows where its system config is. */
function windowsConfigs(cwd: string): string[] {
  const listing = IS_WINDOWS ? tryGit(['config', '--system', '--show-origin', '-z', '--list'], { cwd }).stdout : '';
  return /^file:([^\0]+)/.exec(listing.toString())?.slice(1) ?? [];
}

/** The configs, the files that they include, and the lists that they name. None of them need exist. */
function withNamedFiles(configs: readonly string[], root: string): string[] {
  const files = new Set<string>();
  const take = (config: string, depth: number): void => {
    if (files.has(config) || depth > MAX_INCLUDE_DEPTH) return;
    files.add(config);
    for (const [statement, written] of (attempt(() => readTextFile(config)) ?? '').matchAll(FILE_SETTING)) {
      const key = written.toLowerCase();
      const base = key === 'path' ? parentOf(config) : root;
      const file = attempt(() => configuredFile(parseConfig(`[any]${statement}`), `any.${key}`, '', base));
      if (file && key === 'path') take(file, depth + 1);
      else if (file) files.add(file);
    }
  };
  for (const config of configs) take(config, 0);
  return [...files, systemAttributesFile(), ...DEFAULT_LISTS.map((name) => configuredFile(new Map(), '', name, root))];
}

function filesOf(root: string, gitDirectory: string | undefined): string[] {
  const outer = [...windowsConfigs(root), ...outerConfigFiles()];
  if (gitDirectory === undefined) return withNamedFiles(outer, root);
  const { commonDirectory } = new WorkTree(root, gitDirectory);
  const { GIT_INDEX_FILE } = process.env;
  return [
    ...withNamedFiles([...outer, `${commonDirectory}/config`, `${gitDirectory}/config.worktree`], root),
    ...OWN_NAMES.map((name) => `${gitDirectory}/${name}`),
    ...COMMON_NAMES.map((name) => `${commonDirectory}/${name}`),
    ...(GIT_INDEX_FILE ? [resolvePath(root, GIT_INDEX_FILE)] : []),
  ];
}

/** Git's files that bear on these documents. */
export function gitFilesFor(documents: readonly string[]): string[] {
  const locations = [...new Set(documents.map(parentOf))].map(locationAround);
  const byRoot = new Map(locations.map((location) => [location?.root ?? '/', location?.gitDirectory]));
  return [...byRoot].flatMap(([root, gitDirectory]) => filesOf(root, gitDirectory));
}
