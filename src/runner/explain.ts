import fs from 'node:fs';
import type { PlacedSection, Resolved } from '../config/cascade.js';
import { joinedSections } from '../config/joined-sections.js';
import { NO_BYTES } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import type { Notices } from '../core/base/notices.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import type { UnsafeKind } from '../core/base/unsafe-kinds.js';
import { profileOf } from '../core/encoding/profile.js';
import type { Detection } from '../core/languages/types.js';
import { keyOf, propertyNamed, RULE_IDS } from '../core/properties/index.js';
import { BROKEN_RULES, brokenRulesFor } from '../core/rules/broken/index.js';
import { RULES } from '../core/rules/index.js';
import { charsetFor } from '../core/rules/utils/encoding-hazards.js';
import { detectionAt, SourceFile } from '../core/source/source-file.js';
import { fsPath } from '../fs/names.js';
import { nameOf, parentOf, resolvePath } from '../fs/paths.js';
import type { FileConfig } from '../walk/file-config.js';
import { skipOfKind, Walker } from '../walk/walker.js';
import type { EndingNotes } from './endings/notes.js';
import { FileLinters } from './file-linter.js';
import { lintFile } from './lint-file.js';
import { type CheckOptions, walkOptionsOf } from './options.js';
import { checkProject } from './project-rules/stage/index.js';
import { RunFiles } from './project-rules/stage/run-files.js';
import { readFile } from './read.js';
import type { FileResult } from './results.js';

/** What the walk and the linter make of a file. */
interface Treatment {
  readonly resolved: Resolved;
  readonly exists: boolean;
  /** Why a run leaves the file out. */
  readonly skipped?: string;
  /** It is left out of a walk only: naming it takes it in. */
  readonly isOnlyIgnored: boolean;
  readonly fileConfig?: FileConfig;
  /** Left out for a file that is skipped. */
  readonly detection?: Detection;
  /** The rules that it gets though it is skipped. */
  readonly watchingRules?: readonly RuleId[];
  /** Where a broad section yields to its type. */
  readonly outranking?: readonly string[];
  readonly endings?: EndingNotes;
  /** The kinds of the unsafe fixes that it has. */
  readonly unsafeKinds?: readonly UnsafeKind[];
}

export interface Explanation extends Treatment {
  /** The project rules that are on for it though no setting says so. */
  readonly defaultRules: readonly RuleId[];
  /** What the project rules find in a check of this file, which may lie in other files. */
  readonly projectFindings: readonly FileResult[];
}

/** Without its prefix, one of our properties is taken for another tool's, and so silently does nothing. */
function warnOfMissingPrefixes(sections: readonly PlacedSection[], notices: Notices): void {
  for (const { config, section } of sections) {
    for (const { key, name, line } of section.assignments) {
      const meant = name === undefined ? propertyNamed(key) : undefined;
      if (meant) notices.warn({ path: config.path, line, message: `${key} has no effect: write ${keyOf(meant)}` });
    }
  }
}

/** The values that the file's type puts in the place of those asked for. */
function outrankingIn(file: SourceFile): string[] {
  const { charset } = file.settings;
  const needed = charset && charsetFor(file, charset);
  return [
    ...(file.isEndingOutranked ? [`end_of_line = ${file.neededEnding}`] : []),
    ...(needed === charset ? [] : [`charset = ${needed}`]),
  ];
}

function treatmentOf(path: string, walker: Walker, linters: FileLinters, notices: Notices): Treatment {
  const stats = fs.lstatSync(fsPath(path), { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new InputError('is a directory: name a file in it', path);
  const { cascade, prefix } = walker.folders.at(parentOf(path));
  if (cascade.error) notices.error(cascade.error);
  warnOfMissingPrefixes(cascade.sectionsFor(prefix, nameOf(path)), notices);
  for (const notice of walker.folders.configs.flatMap(joinedSections)) notices.warn(notice);
  const named = walker.configOnDisk(path, true);
  const walked = walker.configOnDisk(path, false);
  const base = { resolved: walker.folders.resolve(path), exists: stats !== undefined, isOnlyIgnored: false };
  if (named instanceof Skip) return { ...base, skipped: named.reason };
  if (named.leftAlone)
    return {
      ...base,
      skipped: named.leftAlone.reason,
      watchingRules: brokenRulesFor(named.settings).map(({ id }) => id),
    };
  if (stats && !stats.isFile()) return { ...base, skipped: skipOfKind(stats).reason };

  const { settings } = named;
  const source = stats ? readFile(path, settings) : sourceOf(NO_BYTES);
  if (source instanceof Skip) return { ...base, skipped: source.reason };
  const outcome = lintFile({ path, fileConfig: named }, source, { linters });
  if (outcome.kind === 'skipped') return { ...base, skipped: outcome.skip.reason };
  if (outcome.kind === 'failed') notices.error(outcome.error);
  // A run looks for the signs of a foreign file only once it has a finding there.
  const foreign = linters.foreignBy(path, named, stats && source);
  if (foreign) return { ...base, skipped: foreign.reason };
  const profile = profileOf(source, settings);
  const detection = detectionAt(path, profile instanceof Skip ? NO_BYTES : profile.head, settings);
  const skipped = walked instanceof Skip ? walked.reason : undefined;
  const outranking =
    profile instanceof Skip ? [] : outrankingIn(new SourceFile(source, profile, { settings, path }, RULE_IDS));
  const endings = outcome.kind === 'failed' ? undefined : outcome.endings;
  const kinds = 'result' in outcome ? outcome.result.findings.kinds.flatMap(({ reasonKind }) => reasonKind ?? []) : [];
  const facts = { fileConfig: named, detection, outranking, endings, unsafeKinds: [...new Set(kinds)].sort() };
  return { ...base, skipped, isOnlyIgnored: skipped !== undefined, ...facts };
}

/** What a run would make of one file, which need not exist. */
export function explain(file: string, options: CheckOptions, notices: Notices): Explanation {
  const walkOptions = walkOptionsOf(options);
  const { cwd } = walkOptions;
  const path = resolvePath(cwd, file);
  const walker = new Walker(walkOptions, notices);
  // The linter is asked whether it skips the file and which fixes are unsafe. House styles bear on neither.
  const only = [...RULES, ...BROKEN_RULES].map(({ id }) => id);
  const linters = new FileLinters({ only }, (warning) => notices.warn(warning));
  const treatment = treatmentOf(path, walker, linters, notices);
  const files = RunFiles.of(walker, options);
  if (files === undefined) return { ...treatment, defaultRules: [], projectFindings: [] };

  const { exists, fileConfig, skipped = '', resolved } = treatment;
  if (exists && fileConfig) {
    files.add(path, fileConfig);
    files.update({ kind: 'clean', path, endings: treatment.endings });
  } else if (exists) files.addSkipped(path, new Skip(skipped));
  const defaults = files.rules.filter(
    (rule) => !rule.failure && !resolved.origins.has(rule.id) && files.isOn(rule, resolved.settings),
  );
  return {
    ...treatment,
    defaultRules: defaults.map(({ id }) => id),
    projectFindings: Array.from(checkProject(files, { cwd, linters, notices }), ([at, found]) => ({
      path: at,
      ...found,
    })),
  };
}
