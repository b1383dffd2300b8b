import type { Detail, Job, Source } from '../core/base/lint-options.js';
import type { Notice } from '../core/base/notices.js';
import type { RuleId, Settings } from '../core/base/settings.js';
import { profileOf } from '../core/encoding/profile.js';
import { bytesOf, checkSource, type Judgement, type Repair, repair } from '../core/linter/linter.js';
import { withSlashes } from '../fs/paths.js';
import type { HouseStyles } from '../house-styles/index.js';
import type { WholeFileRule } from '../house-styles/types.js';
import type { Treatment } from '../walk/file-config.js';

export interface JudgeOptions {
  readonly unsafe?: boolean;
  readonly reportOnly?: readonly RuleId[];
  readonly detail?: Detail;
}

export interface FileJudgement extends Judgement {
  /** It passes `end_of_line = lf` only because of this git setting. */
  readonly convertedBy?: string;
  /** Its fix cannot go in windows. */
  readonly needsWholeText?: boolean;
}

/**
 * Whether the file's endings meet `end_of_line` on the other side of git's conversion: a working file's once it is
 * committed, a blob's once it is checked out. Git converts neither UTF-16 nor a file with a lone CR.
 */
function passesThroughGit(source: Source, settings: Settings, isBlob: boolean): boolean {
  const wanted = settings.end_of_line;
  if (isBlob ? wanted !== 'crlf' : wanted === 'crlf' || wanted === 'cr') return false;
  const profile = profileOf(source, settings);
  if (typeof profile === 'string' || profile.wide) return false;
  const { cr = 0, crlf = 0 } = profile.census ?? {};
  return isBlob ? cr === 0 : cr > 0 && cr === crlf;
}

/** Judges bytes from anywhere, by everything that applies to their path. */
export class Judge {
  private house: HouseStyles | undefined;

  constructor(
    private readonly options: JudgeOptions,
    private readonly warn: (warning: Notice) => void,
  ) {}

  jobFor(path: string, { settings, muted, changedLines }: Treatment): Job {
    const { unsafe, reportOnly, detail } = this.options;
    return { settings, path, unsafe, reportOnly, muted, changedLines, detail };
  }

  /** The judgement, or why the file is skipped. */
  judge(path: string, treatment: Treatment, source: Source, isBlob = false): FileJudgement | string {
    const { settings, convertedBy } = treatment;
    const houseRules = this.houseRules(path, treatment);
    if (typeof houseRules === 'string') return houseRules;
    const isConverted = convertedBy !== undefined && passesThroughGit(source, settings, isBlob);
    const job = this.jobFor(
      path,
      isConverted ? { ...treatment, muted: [...(treatment.muted ?? []), 'end_of_line'] } : treatment,
    );
    const verdict = checkSource(source, job);
    if (typeof verdict === 'string') return verdict;
    const plain: FileJudgement = {
      verdict,
      job,
      repair: (bytes): Repair => repair(bytes, verdict, job),
      convertedBy: isConverted && settings.end_of_line === 'lf' ? convertedBy : undefined,
      needsWholeText: job.changedLines !== undefined,
    };
    if (this.house === undefined || !houseRules?.length) return plain;
    return {
      ...plain,
      ...this.house.extend(plain, bytesOf(source, 'a house style'), houseRules),
      needsWholeText: true,
    };
  }

  /** The house rules for a file, or why its house style skips it. */
  houseRules(path: string, { settings, usesHouseStyle }: Treatment): WholeFileRule[] | string | undefined {
    if (!usesHouseStyle) return undefined;
    this.house ??= new (require('../house-styles/index.js') as typeof import('../house-styles/index.js')).HouseStyles({
      warn: (file, message): void => this.warn({ path: withSlashes(file), message }),
    });
    return this.house.rulesFor(path, settings);
  }
}

export const guessWarning = (path: string, guess: string): Notice => ({
  path,
  message: `converted from ${guess}, which is a guess: read the result`,
});
