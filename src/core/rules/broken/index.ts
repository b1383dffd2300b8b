// The rules for files that look right and do not work. They need no config, and what a type needs is in its entry in
// the catalog. Each has a quick test, which lets the prefilter pass a clean file, and a search for faults, which
// `Faults` shares with the style rules.

import type { RuleId, Settings } from '../../base/settings.js';
import type { Language } from '../../languages/types.js';
import { brokenContinuation } from './broken-continuation.js';
import { brokenIndentation } from './broken-indentation.js';
import type { BrokenRule } from './broken-rule.js';
import { conflictMarkers } from './conflict-markers.js';
import { hiddenText } from './hidden-text.js';
import { misplacedBom } from './misplaced-bom.js';
import { mojibake } from './mojibake.js';
import { phpStrayOutput } from './php-stray-output.js';
import { requiredLineEnding } from './required-line-ending.js';
import { strayCharacters } from './stray-characters.js';
import { unreadableEncoding } from './unreadable-encoding.js';

export const BROKEN_RULES: readonly BrokenRule[] = [
  requiredLineEnding,
  misplacedBom,
  unreadableEncoding,
  brokenContinuation,
  brokenIndentation,
  // Before the stray characters, whose fix would take a part out of these.
  mojibake,
  hiddenText,
  strayCharacters,
  conflictMarkers,
  phpStrayOutput,
];

/** The only ones that see a text with a NUL. */
export const RULES_FOR_NULS: readonly BrokenRule[] = [unreadableEncoding, strayCharacters];

const rulesBySettings = new WeakMap<Settings, readonly BrokenRule[]>();

/** Where there is a level, each rule is on unless it is set to false. Otherwise it must be set to true. */
export const isOnAt = (level: Settings['broken_files'], own: Settings[RuleId]): boolean =>
  level !== 'off' && (own ?? level ?? false) !== false;

export function brokenRulesFor(settings: Settings): readonly BrokenRule[] {
  let rules = rulesBySettings.get(settings);
  if (rules === undefined) {
    rules = BROKEN_RULES.filter(({ id }) => isOnAt(settings.broken_files, settings[id]));
    rulesBySettings.set(settings, rules);
  }
  return rules;
}

const plainRulesByType = new Map<Language, readonly BrokenRule[]>();

/** The rules that can find something in such a type's text that has none of the `ContentFlags`. Most types have none. */
export function rulesForPlain(type: Language): readonly BrokenRule[] {
  let rules = plainRulesByType.get(type);
  if (rules === undefined) {
    rules = BROKEN_RULES.filter((rule) => rule.suspectsPlain?.(type));
    plainRulesByType.set(type, rules);
  }
  return rules;
}
