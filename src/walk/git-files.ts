// Which of git's pattern files enter at a directory, and what they hold.

import type { Notices } from '../core/base/notices.js';
import { noticeOf } from '../fs/errors.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import { readConfigBytes } from '../fs/text-file.js';
import { configuredFile, type GitConfig, readConfig } from '../git/config.js';
import { spellingOf } from '../git/spelling.js';
import type { WorkTree } from '../git/work-tree.js';
import { AttributeRules } from './gitattributes.js';
import { IgnoreRules } from './gitignore.js';
import { type PatternFile, PatternSet, patternLinesOf } from './patterns.js';

const SIZE_LIMIT = 16 * 1024 * 1024;

/** What is needed of a directory here. */
interface Place {
  readonly path: string;
  readonly repository: WorkTree | undefined;
  has(dotName: string): boolean;
}

const NONE: readonly never[] = [];

/** Adds a directory's files to the rules from above. Where there are none, it is the top, and the outer files enter. */
export class GitFiles {
  private userConfig: GitConfig | undefined;

  constructor(private readonly notices: Notices) {}

  ignoresIn(place: Place, above: IgnoreRules | undefined): IgnoreRules {
    const own = this.own(place, '.gitignore');
    if (above) return above.with(own);
    const config = this.configAt(place);
    const global = this.read(place, configuredFile(config, 'core.excludesfile', 'ignore', place.path));
    return new IgnoreRules(new PatternSet(spellingOf(config))).with([global, ...this.info(place, 'exclude'), ...own]);
  }

  attributesIn(place: Place, above: AttributeRules | undefined): AttributeRules {
    const own = this.own(place, '.gitattributes');
    // Outside a repository, any file may have been the top-level one.
    if (above) return above.with(own, NONE, place.repository === undefined);
    const config = this.configAt(place);
    const global = this.read(place, configuredFile(config, 'core.attributesfile', 'attributes', place.path));
    const rules = new AttributeRules(new PatternSet(spellingOf(config)));
    return rules.with([global, ...own], this.info(place, 'attributes'), true);
  }

  private configAt({ path, repository }: Place): GitConfig {
    if (repository) return repository.config;
    this.userConfig ??= readConfig(path, []);
    return this.userConfig;
  }

  private own(place: Place, name: string): readonly PatternFile[] {
    const { repository } = place;
    if (place.has(name)) return [this.read(place, prefixOf(place.path) + name)];
    if (!repository?.isSparse) return NONE;
    return [this.read(place, prefixOf(place.path) + name, (path) => repository.leftOutContent(path))];
  }

  private info(place: Place, name: string): readonly PatternFile[] {
    return place.repository ? [this.read(place, `${place.repository.commonDirectory}/info/${name}`)] : NONE;
  }

  private read(
    place: Place,
    source: string,
    load = (path: string): Buffer | undefined => readConfigBytes(path, SIZE_LIMIT),
  ): PatternFile {
    try {
      const bytes = load(source);
      return { source, lines: bytes ? patternLinesOf(bytes) : NONE };
    } catch (thrown) {
      const error = noticeOf(thrown, source);
      const isProjects = source.startsWith(prefixOf(place.path)) && place.path !== parentOf(place.path);
      // Like git, carry on past a global file that belongs to another user, as under sudo.
      if (!isProjects) this.notices.warn(error);
      return { source, lines: NONE, error: isProjects ? error : undefined };
    }
  }
}
