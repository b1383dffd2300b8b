// The one table of properties: each rule's own, and those that tune the rules. It drives validation, `explain`, the
// completions and the test of the reference page.

import { InputError } from '../base/errors.js';
import { MAX_TAB_WIDTH } from '../base/limits.js';
import {
  BOOLEAN,
  type Modifiers,
  PREFIX,
  type Property,
  type PropertyName,
  type RuleId,
  type Settings,
  type SettingsInput,
  unprefixed,
} from '../base/settings.js';
import { didYouMean } from '../base/suggest.js';
import { UNSAFE_KINDS } from '../base/unsafe-kinds.js';
import { isSourceEncoding } from '../encoding/legacy.js';
import { languageNamed, languageNames } from '../languages/index.js';
import { BROKEN_RULES } from '../rules/broken/index.js';
import { HOUSE_RULES } from '../rules/house-styles.js';
import { RULES } from '../rules/index.js';
import type { RuleMeta } from '../rules/rule-meta.js';

export type Value = string | number | boolean;

const MODIFIERS: Readonly<Record<keyof Modifiers, Property>> = {
  indent_size: { summary: 'The width of one level', words: ['tab'], range: [1, MAX_TAB_WIDTH] },
  tab_width: { summary: 'The distance between tab stops', range: [1, MAX_TAB_WIDTH] },
  ignore: { summary: 'Skip these files, or lift the built-in skip list', words: BOOLEAN },
  protect: { summary: 'Spare whitespace that has meaning', words: BOOLEAN },
  language: { summary: 'What these files are, where their names do not say', words: ['text'], takesLanguage: true },
  source_charset: { summary: 'The encoding to convert from', words: ['auto'], takesEncoding: true },
  indent_alignment: { summary: 'What fills the rest of a tab indentation', words: ['spaces', 'tabs'] },
  allow_long_urls: { summary: 'A line may pass max_line_length where a URL makes it too long', words: BOOLEAN },
  broken_files: { summary: 'The level of the rules for broken files', words: ['warn', 'error', 'off'] },
  warn_only: {
    summary: 'These rules give warnings, and so never fail a run',
    list: { of: 'rule', items: (): readonly string[] => RULE_IDS },
  },
  allow_fixes: {
    summary: 'Make these unsafe fixes: docstring, code-block, block-scalar, template and more',
    list: { of: 'kind', items: (): string[] => Object.keys(UNSAFE_KINDS) },
  },
};

/** Part of EditorConfig itself, and so read without the `trimline_` prefix too. */
const STANDARD: readonly PropertyName[] = [
  'trim_trailing_whitespace',
  'insert_final_newline',
  'end_of_line',
  'indent_style',
  'indent_size',
  'tab_width',
  'max_line_length',
  'charset',
];

const rules = Object.fromEntries([...RULES, ...BROKEN_RULES, ...HOUSE_RULES].map((rule) => [rule.id, rule])) as Record<
  RuleId,
  RuleMeta
>;
const properties: Record<PropertyName, Property> = { ...MODIFIERS, ...rules };
const propertyNames = [...new Set([...STANDARD, ...Object.keys(properties)])] as PropertyName[];
const ruleIds = propertyNames.filter((name): name is RuleId => name in rules);

export const RULE_META: Readonly<Record<RuleId, RuleMeta>> = rules;
export const PROPERTIES: Readonly<Record<PropertyName, Property>> = properties;
export const PROPERTY_NAMES: readonly PropertyName[] = propertyNames;
export const RULE_IDS: readonly RuleId[] = ruleIds;

/** For the project rules, which need a file system and so cannot be imported here. They join before any setting is read. */
export function addToProperties(added: readonly RuleMeta[]): void {
  for (const rule of added) {
    rules[rule.id] = rule;
    properties[rule.id] = rule;
    propertyNames.push(rule.id);
    ruleIds.push(rule.id);
  }
}

export const isStandard = (name: PropertyName): boolean => STANDARD.includes(name);

/** A property as it must be written in an `.editorconfig`. */
export const keyOf = (name: PropertyName): string => (isStandard(name) ? name : PREFIX + name);

export const usesHouseStyle = (settings: Settings): boolean => HOUSE_RULES.some(({ id }) => settings[id]);

/** The property that a key names, in either spelling. */
export function propertyNamed(key: string): PropertyName | undefined {
  const name = unprefixed(key);
  return Object.hasOwn(PROPERTIES, name) ? (name as PropertyName) : undefined;
}

export function unknownProperty(key: string): string {
  const prefix = key.toLowerCase().startsWith(PREFIX) ? PREFIX : '';
  const names = PROPERTY_NAMES.map((name) => prefix + name);
  return `unknown property "${key}"${didYouMean(key, names)}`;
}

export function ruleNamed(key: string): RuleId {
  const rule = RULE_IDS.find((id) => id === propertyNamed(key));
  if (rule === undefined) throw new InputError(`unknown rule "${key}"${didYouMean(key, RULE_IDS)}`);
  return rule;
}

export function describeValues({ words = [], range, takesEncoding, takesLanguage, list }: Property): string {
  if (list) return `${list.of}s between commas, such as ${list.items()[0]}`;
  const choices = [...words];
  if (range) choices.unshift(`a whole number from ${range[0]} to ${range[1]}`);
  if (takesEncoding) choices.push('an encoding such as windows-1252');
  if (takesLanguage) choices.push('a language such as python');
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
}

/** A value that is well formed but outside what the property allows. */
export class OutOfRange extends InputError {}

/** A list with an item that this release does not know. A config keeps the others. */
export class UnknownItem extends InputError {
  constructor(
    message: string,
    readonly others: Value | undefined,
  ) {
    super(message);
  }
}

function parseList(name: PropertyName, text: string, { of, items }: NonNullable<Property['list']>): Value | undefined {
  const spelled = (word: string): string => unprefixed(word).replaceAll('-', '_');
  const itemNamed = (word: string): string | undefined => items().find((item) => spelled(item) === spelled(word));
  const words = text.split(/[\s,]+/).filter(Boolean);
  const value = [...new Set(words.flatMap((word) => itemNamed(word) ?? []))].join(', ') || undefined;
  const unknown = words.find((word) => itemNamed(word) === undefined);
  if (unknown === undefined) return value;
  const hint = didYouMean(unknown, items()) || ` (trimline explain --rule ${name} lists them)`;
  throw new UnknownItem(`unknown ${of} "${unknown}" in ${name}${hint}`, value);
}

/** The typed value, or undefined for one that turns the property off. Throws for any other. */
export function parseValue(name: PropertyName, written: string, nativeEnding: 'lf' | 'crlf'): Value | undefined {
  const property = PROPERTIES[name];
  const text = written.trim().toLowerCase();
  if (property.words?.includes(text)) {
    if (BOOLEAN.includes(text)) return text === 'true';
    return text === 'native' ? nativeEnding : text;
  }
  // What is on by default takes a value to turn off.
  if ((name === 'protect' || property.isOnByDefault) && (text === 'off' || text === 'disabled')) return false;
  if (name === 'broken_files' && (text === 'false' || text === 'disabled')) return 'off';
  if (['unset', 'off', 'false', 'disabled'].includes(text)) return undefined;
  if (property.list) return parseList(name, text, property.list);
  if (property.takesEncoding && isSourceEncoding(text)) return text;
  const message = `bad value "${written}" for ${name}: expected ${describeValues(property)}`;
  if (property.takesLanguage) {
    if (languageNamed(text)) return text;
    throw new InputError(message + didYouMean(text, languageNames()));
  }
  if (property.range === undefined || !/^-?\d+$/.test(text)) throw new InputError(message);
  if (Number(text) < property.range[0] || Number(text) > property.range[1]) throw new OutOfRange(message);
  return Number(text);
}

/** Names two settings that cannot both hold, if there are any. */
export function clashIn(settings: Settings): string | undefined {
  const clash = (first: PropertyName, second: PropertyName): string =>
    `${first} = ${settings[first]} and ${second} = ${settings[second]} cannot both hold`;
  if (settings.replace_tabs !== undefined) {
    if (settings.replace_spaces !== undefined) return clash('replace_tabs', 'replace_spaces');
    if (settings.indent_style === 'tab') return clash('replace_tabs', 'indent_style');
  }
  if (settings.blank_files === 'empty' && settings.empty_files === 'one-line') {
    return clash('blank_files', 'empty_files');
  }
  return undefined;
}

/** Validates settings given outside a file. A property that is turned off stays in the result as undefined. */
export function parseSettings(input: SettingsInput, nativeEnding: 'lf' | 'crlf'): Settings {
  if (typeof input !== 'object' || input === null) throw new InputError('settings must be an object of properties');
  const settings: Partial<Record<PropertyName, Value | undefined>> = {};
  for (const [key, written] of Object.entries(input)) {
    const name = propertyNamed(key);
    if (name === undefined) throw new InputError(unknownProperty(key));
    if (written !== undefined) settings[name] = parseValue(name, String(written), nativeEnding);
  }
  const clash = clashIn(settings as Settings);
  if (clash !== undefined) throw new InputError(clash);
  return settings as Settings;
}
