import { findingCount, type LintResult } from '../core/base/findings.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import type { LintOptions, LintPolicy } from '../core/base/lint-options.js';
import type { Notice } from '../core/base/notices.js';
import type { Settings } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import { profileOf } from '../core/encoding/profile.js';
import { Linter } from '../core/linter/linter.js';
import type { Pipeline, Sink } from '../core/linter/pipeline.js';
import type { Rule } from '../core/rules/rule.js';
import { nameOf, withSlashes } from '../fs/paths.js';
import type { HouseStyles } from '../house-styles/index.js';
import type { FileConfig } from '../walk/file-config.js';
import type { ForeignContent } from '../walk/foreign/content.js';
import * as features from './features.js';

export const STDIN_NAME = '<stdin>';

const LARGE_SIZE = 64 * 1024;

/**
 * Whether the file's endings meet `end_of_line` on the other side of git's conversion: a working file's once it is
 * committed, a blob's once it is checked out. Git converts no file with a lone CR, and UTF-16 only
 * where it is the `working-tree-encoding`.
 */
function passesThroughGit(source: Source, settings: Settings, isBlob: boolean): boolean {
  const wanted = settings.end_of_line;
  if (isBlob ? wanted !== 'crlf' : wanted === 'crlf' || wanted === 'cr') return false;
  const profile = profileOf(source, settings);
  if (profile instanceof Skip || (profile.wide && !profile.reading)) return false;
  const { cr = 0, crlf = 0 } = profile.endingCounts ?? {};
  return isBlob ? cr === 0 : cr > 0 && cr === crlf;
}

/** The linter of one file of a project. */
export class FileLinter extends Linter {
  constructor(
    options: LintOptions,
    houseRules: readonly Rule[],
    /** The file passes `end_of_line = lf` only because of this git setting. */
    readonly convertedBy: string | undefined,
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

  /** A stream has no `source`. `isBlob`: the source is what git stores, and not a working file. */
  for(path: string, fileConfig: FileConfig, source?: Source, isBlob = false): FileLinter | Skip {
    const { settings, changedLines, convertedBy } = fileConfig;
    const houseRules = fileConfig.usesHouseStyle ? this.houseStyles.rulesFor(path, settings) : [];
    if (houseRules instanceof Skip) return houseRules;
    const isConverted = convertedBy !== undefined && source !== undefined && passesThroughGit(source, settings, isBlob);
    const muted = isConverted ? [...(fileConfig.muted ?? []), 'end_of_line' as const] : fileConfig.muted;
    const { unsafe, reportOnly, only, detail } = this.policy;
    const options: LintOptions = { settings, path, unsafe, reportOnly, only, muted, changedLines, detail };
    const passedBy = isConverted && settings.end_of_line === 'lf' ? convertedBy : undefined;
    return new FileLinter(options, houseRules, passedBy, (text) => this.foreignBy(path, fileConfig, text));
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
