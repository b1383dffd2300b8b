// The only part of the stage that works while files are linted: it notes which files the project rules will need.

import type { Range } from '../../../core/base/bytes.js';
import type { LintResult } from '../../../core/base/findings.js';
import type { FileSettings } from '../../../core/base/settings.js';
import type { Skip } from '../../../core/base/skip.js';
import type { Source } from '../../../core/base/source.js';
import type { TextStats } from '../../../core/git/text-stats.js';
import { isOnAt } from '../../../core/rules/broken/index.js';
import type { FileConfig } from '../../../walk/file-config.js';
import type { Walker } from '../../../walk/walker.js';
import { type CheckOptions, isGitScope, policyOf } from '../../options.js';
import type { Settled } from '../../outcome.js';
import { PROJECT_RULES } from '../index.js';
import type { ProjectRule } from '../project-rule.js';

export interface RunFile {
  /** Left out for a file that the walk skipped. */
  readonly fileConfig?: FileConfig;
  /** Its text, where that is not the file on disk. */
  readonly source?: Source;
  /** It turned out not to be text. */
  isSkipped?: boolean;
  /** After a fix, where they are now. */
  changedLines?: readonly Range[];
  endingStats?: TextStats;
  countsByRule?: LintResult['countsByRule'];
}

export class RunFiles {
  readonly byPath = new Map<string, RunFile>();
  /** Some rule is on for some file. */
  isAnyRuleOn = false;
  readonly isGitScope: boolean;
  private readonly areNeeded = new Map<FileSettings, boolean>();

  private constructor(
    readonly rules: readonly ProjectRule[],
    readonly walker: Walker,
    readonly options: CheckOptions,
  ) {
    this.isGitScope = isGitScope(options);
  }

  /** Undefined where no project rule can run. */
  static of(walker: Walker, options: CheckOptions): RunFiles | undefined {
    const { only } = policyOf(options);
    const rules = PROJECT_RULES.filter(({ id }) => only?.includes(id) ?? true);
    return rules.length > 0 ? new RunFiles(rules, walker, options) : undefined;
  }

  /** `--no-editorconfig` asks for the given settings alone, so it turns the defaults off. */
  isOn({ id, isOnByDefault = false, failure }: ProjectRule, settings: FileSettings): boolean {
    const byDefault = isOnByDefault && this.options.editorconfig !== false;
    if (failure) return isOnAt(settings.broken_files ?? (byDefault ? 'warn' : undefined), settings[id]);
    return (settings[id] ?? byDefault) !== false;
  }

  isShown(rule: ProjectRule, settings: FileSettings): boolean {
    return (rule.appliesTo?.(settings) ?? true) && this.isOn(rule, settings);
  }

  add(path: string, fileConfig: FileConfig, source?: Source): void {
    if (!fileConfig.leftAlone && this.isNeeded(fileConfig.settings))
      this.byPath.set(path, { fileConfig, source, changedLines: fileConfig.changedLines });
  }

  /** A file that is skipped only for not being text is still the project's. */
  addSkipped(path: string, { isCounted, kind }: Skip, source?: Source): void {
    if (!isCounted || kind !== undefined) return;
    const { settings } = this.walker.folders.resolve(path);
    if (this.isNeeded(settings))
      this.byPath.set(path, { source, changedLines: this.options.changedLines ? [] : undefined });
  }

  /** Takes in what linting or fixing has shown of a file. */
  update(outcome: Settled): void {
    if (outcome.kind === 'failed' || this.byPath.size === 0) return;
    const file = this.byPath.get(outcome.path);
    if (file === undefined) return;
    file.endingStats = outcome.endings?.stats;
    if (outcome.kind === 'linted') {
      file.changedLines = outcome.changedLines ?? file.changedLines;
      file.countsByRule = outcome.result.countsByRule;
    } else if (outcome.kind === 'skipped') {
      if (outcome.skip.kind === undefined) file.isSkipped = true;
      else this.byPath.delete(outcome.path);
    }
  }

  /** A git scope's files are all kept, since a finding that another file causes may fall on any of them. */
  private isNeeded(settings: FileSettings): boolean {
    let isOn = this.areNeeded.get(settings);
    if (isOn === undefined) {
      isOn = this.rules.some((rule) => this.isShown(rule, settings));
      this.areNeeded.set(settings, isOn);
      this.isAnyRuleOn ||= isOn;
    }
    return isOn || this.isGitScope;
  }
}
