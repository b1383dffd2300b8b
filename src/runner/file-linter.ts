import { findingCount, type LintResult } from '../core/base/findings.js';
import { LARGE_SIZE, SCAN_LIMIT } from '../core/base/limits.js';
import type { LintOptions, LintPolicy } from '../core/base/lint-options.js';
import type { Notice } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import { Linter } from '../core/linter/linter.js';
import type { Pipeline, Sink } from '../core/linter/pipeline.js';
import type { Rule } from '../core/rules/rule.js';
import { nameOf, withSlashes } from '../fs/paths.js';
import type { HouseStyles } from '../house-styles/index.js';
import type { FileConfig } from '../walk/file-config.js';
import type { ForeignContent } from '../walk/foreign/content.js';
import { type EndingNotes, underGit } from './endings/notes.js';
import * as features from './features.js';
import type { Task } from './outcome.js';

export const STDIN_NAME = '<stdin>';

/** The linter of one file of a project. */
export class FileLinter extends Linter {
  constructor(
    options: LintOptions,
    houseRules: readonly Rule[],
    readonly endings: EndingNotes | undefined,
    /** Why the content, or a file beside it, shows that this one is not the project's to tidy. */
    private readonly foreignBy: (source: Source) => Skip | undefined,
  ) {
    super(options, houseRules);
  }

  /** A small file is searched for foreign marks only if it has a finding; a large one first, which may save its scan. */
  override check(source: Source): LintResult | Skip {
    if (source.size > LARGE_SIZE) return this.foreignBy(source) ?? super.check(source);
    const result = super.check(source);
    const isClean = result instanceof Skip || findingCount(result.counts) === 0;
    return isClean ? result : (this.foreignBy(source) ?? result);
  }

  /** A stream or a large file may be fixed as it is read, with no check before. */
  override pipelineFor(source: Source, sink?: Sink): Pipeline | Skip {
    const foreign = sink && source.size > SCAN_LIMIT ? this.foreignBy(source) : undefined;
    return foreign ?? super.pipelineFor(source, sink);
  }
}

/** Makes each file's linter, from everything that applies to its path. */
export class FileLinters {
  private house: HouseStyles | undefined;
  private content: ForeignContent | undefined;

  constructor(
    private readonly policy: LintPolicy,
    private readonly warn: (warning: Notice) => void,
  ) {}

  /** A stream has no `source`. */
  for(
    path: string,
    fileConfig: FileConfig,
    source?: Source,
    { isBlob, sizes }: Pick<Task, 'isBlob' | 'sizes'> = {},
  ): FileLinter | Skip {
    const { changedLines } = fileConfig;
    const houseRules = fileConfig.usesHouseStyle ? this.houseStyles.rulesFor(path, fileConfig.settings) : [];
    if (houseRules instanceof Skip) return houseRules;
    const { settings, muted, endings } = underGit({ path, fileConfig, isBlob, sizes }, source);
    const { unsafe, reportOnly, only, detail } = this.policy;
    const options: LintOptions = { settings, path, unsafe, reportOnly, only, muted, changedLines, detail };
    return new FileLinter(options, houseRules, endings, (text) => this.foreignBy(path, fileConfig, text));
  }

  /** Without a source, only the files around it are asked. They are read once, so make new `FileLinters` to see changes. */
  foreignBy(path: string, fileConfig: FileConfig, source?: Source): Skip | undefined {
    const { settings, isSpelledOut, unlessTest } = fileConfig;
    const isTaken = settings.ignore === false || settings.protect === false || isSpelledOut;
    if (isTaken || nameOf(path) === STDIN_NAME) return undefined;
    this.content ??= new (features.foreignContent().ForeignContent)();
    const skip = this.content.judge(path, source, unlessTest);
    // That a tool wrote it is known already.
    return fileConfig.leftAlone && (skip?.kind === 'generated' || skip?.kind === 'toolWritten') ? undefined : skip;
  }

  private get houseStyles(): HouseStyles {
    this.house ??= new (features.houseStyles().HouseStyles)({
      warn: (file, message): void => this.warn({ path: withSlashes(file), message }),
    });
    return this.house;
  }
}

export const guessWarning = (path: string, guess: string): Notice => ({
  path,
  message: `converted from ${guess}, which is a guess: read the result`,
});
