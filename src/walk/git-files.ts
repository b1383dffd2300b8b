// Which of git's pattern files enter at a directory, and what they hold.

import fs from 'node:fs';
import type { Notices } from '../core/base/notices.js';
import { attempt, noticeOf } from '../fs/errors.js';
import { fsPath } from '../fs/names.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import { readConfigBytes } from '../fs/text-file.js';
import { configuredFile, readConfig, systemAttributesFile } from '../git/config.js';
import type { GitConfig } from '../git/config-syntax.js';
import { spellingOf } from '../git/spelling.js';
import type { WorkTree } from '../git/work-tree.js';
import { AttributeRules } from './attributes/index.js';
import { PatternSet } from './attributes/pattern-set.js';
import { IgnoreRules } from './ignores/index.js';
import { type PatternFile, patternLinesOf } from './pattern-file.js';

const SIZE_LIMIT = 16 * 1024 * 1024;

/** What is needed of a directory here. */
interface Directory {
  readonly path: string;
  readonly repository: WorkTree | undefined;
  has(dotName: string): boolean;
  standIn(dotName: string): Buffer | undefined;
}

const NONE: readonly never[] = [];

/** Adds a directory's files to the rules from above. Where there are none, it is the top, and the outer files enter. */
export class GitFiles {
  private userConfig: GitConfig | undefined;

  constructor(private readonly notices: Notices) {}

  ignoresIn(directory: Directory, above: IgnoreRules | undefined): IgnoreRules {
    const own = this.own(directory, '.gitignore');
    if (above) return above.with(own);
    const config = this.configAt(directory);
    const global = this.read(
      directory,
      configuredFile(config, 'core.excludesFile', 'ignore', directory.path, this.notices),
    );
    return new IgnoreRules(spellingOf(config)).with([global, ...this.info(directory, 'exclude'), ...own]);
  }

  attributesIn(directory: Directory, above: AttributeRules | undefined): AttributeRules {
    const own = this.own(directory, '.gitattributes');
    // Outside a repository, any file may have been the top-level one.
    if (above) return above.with(own, NONE, directory.repository === undefined);
    const config = this.configAt(directory);
    const global = this.read(
      directory,
      configuredFile(config, 'core.attributesFile', 'attributes', directory.path, this.notices),
    );
    const system = this.read(directory, systemAttributesFile());
    if (process.env.GIT_ATTR_SOURCE || config.has('attr.tree')) {
      this.notices.warn({
        path: '',
        message: 'going by the checked-out .gitattributes, and not by attr.tree or GIT_ATTR_SOURCE',
      });
    }
    const rules = new AttributeRules(new PatternSet(spellingOf(config)));
    return rules.with([system, global, ...own], this.info(directory, 'attributes'), true);
  }

  private configAt({ path, repository }: Directory): GitConfig {
    if (repository) return repository.config;
    this.userConfig ??= readConfig({ cwd: path }, undefined, this.notices);
    return this.userConfig;
  }

  private own(directory: Directory, name: string): readonly PatternFile[] {
    const { repository } = directory;
    const standIn = directory.standIn(name);
    if (standIn) return [this.read(directory, prefixOf(directory.path) + name, () => standIn)];
    if (directory.has(name) && !this.isRefusedLink(directory, name))
      return [this.read(directory, prefixOf(directory.path) + name)];
    if (!repository?.mayHoldInIndex(directory.path, name)) return NONE;
    return [this.read(directory, prefixOf(directory.path) + name, (path) => repository.leftOutContent(path))];
  }

  /** Git follows a link to its `info` and global files, and to none in the work tree. */
  private isRefusedLink(directory: Directory, name: string): boolean {
    const path = prefixOf(directory.path) + name;
    const isLink = attempt(() => fs.lstatSync(fsPath(path)).isSymbolicLink()) === true;
    // Outside a repository, a linked `.gitignore` is most likely the global one in the user's home.
    if (isLink && (directory.repository || name !== '.gitignore'))
      this.notices.warn({ path, message: 'is a symlink, which git does not follow, so it has no effect' });
    return isLink;
  }

  private info(directory: Directory, name: string): readonly PatternFile[] {
    return directory.repository ? [this.read(directory, `${directory.repository.commonDirectory}/info/${name}`)] : NONE;
  }

  private read(
    directory: Directory,
    source: string,
    load = (path: string): Buffer | undefined => readConfigBytes(path, SIZE_LIMIT),
  ): PatternFile {
    try {
      const bytes = load(source);
      return { source, lines: bytes ? patternLinesOf(bytes) : NONE };
    } catch (thrown) {
      const error = noticeOf(thrown, source);
      const isProjects = source.startsWith(prefixOf(directory.path)) && directory.path !== parentOf(directory.path);
      // Like git, carry on past a global file that belongs to another user, as under sudo.
      if (!isProjects) this.notices.warn(error);
      return { source, lines: NONE, error: isProjects ? error : undefined };
    }
  }
}
