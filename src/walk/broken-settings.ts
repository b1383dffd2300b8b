// Which of the rules for broken files hold for a file, where its config does not say.

import type { Resolved } from '../config/cascade.js';
import type { FileSettings, PropertyName, RuleId, Settings } from '../core/base/settings.js';
import { BROKEN_RULES } from '../core/rules/broken/index.js';

/** What a merge or a checkout can do to a file that a tool wrote. */
const WATCHING_RULES: readonly RuleId[] = ['required_line_ending', 'conflict_markers'];

/** What a type's needs may outrank. */
const OUTRANKED: readonly PropertyName[] = ['end_of_line', 'charset'];

/** The settings, with the level that holds by default and the properties that only a broad section sets. */
export function withDefaults({ settings, origins }: Resolved, level: Settings['broken_files']): FileSettings {
  const broad = OUTRANKED.filter((name) => {
    const origin = origins.get(name);
    return origin?.kind === 'section' && origin.isBroad;
  });
  return { ...(level && { broken_files: level }), ...settings, ...(broad.length > 0 && { broad }) };
}

/** What is left of the settings for a file that a tool wrote. `end_of_line` is there for its last word alone. */
export function forWatching(settings: FileSettings): FileSettings {
  const { broken_files, warn_only, end_of_line, broad, language } = settings;
  const rules = BROKEN_RULES.map(({ id }) => [id, WATCHING_RULES.includes(id) && settings[id]]);
  return { broken_files, warn_only, end_of_line, broad, language, ...Object.fromEntries(rules) };
}
