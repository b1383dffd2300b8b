// The one table of properties. It drives validation, `explain`, the completions and the test of the reference page.

import { InputError } from '../base/errors.js';
import { MAX_TAB_WIDTH } from '../base/limits.js';
import type { PropertyName, RuleId, Settings, SettingsInput } from '../base/settings.js';
import { didYouMean } from '../base/suggest.js';
import { isSourceEncoding } from '../encoding/legacy.js';

export type Value = string | number | boolean;

export interface Property {
  readonly summary: string;
  readonly words?: readonly string[];
  readonly range?: readonly [number, number];
  /** Also takes the name of an encoding. */
  readonly takesEncoding?: boolean;
  /** Part of EditorConfig itself, and so read without the `trimline_` prefix too. */
  readonly isStandard?: boolean;
  /** Tunes other rules, and names no finding. */
  readonly isModifier?: boolean;
  /** Its rule lives in `extras`, which is evaluated only when such a property is on. */
  readonly isHouseStyle?: boolean;
}

export const PREFIX = 'trimline_';

const BOOLEAN = ['true', 'false'];
const WIDTH = [1, MAX_TAB_WIDTH] as const;
const SHAPES = ['ignore', 'empty', 'one-line'];
const flag = (summary: string): Property => ({ summary, words: BOOLEAN });
const houseStyle = (summary: string): Property => ({ ...flag(summary), isHouseStyle: true });

export const PROPERTIES: Readonly<Record<PropertyName, Property>> = {
  trim_trailing_whitespace: { ...flag('No spaces or tabs at the end of a line'), isStandard: true },
  insert_final_newline: { ...flag('The file ends with a line ending, or does not'), isStandard: true },
  end_of_line: { summary: 'One line ending', words: ['lf', 'crlf', 'cr', 'auto', 'first', 'native'], isStandard: true },
  indent_style: { summary: 'Indentation uses spaces or tabs', words: ['space', 'tab'], isStandard: true },
  indent_size: { summary: 'The width of one level', words: ['tab'], range: WIDTH, isStandard: true, isModifier: true },
  tab_width: { summary: 'The distance between tab stops', range: WIDTH, isStandard: true, isModifier: true },
  max_line_length: { summary: 'Lines are no wider than a limit', range: [1, 1e9], isStandard: true },
  charset: {
    summary: 'The encoding and its byte order mark',
    words: ['utf-8', 'utf-8-bom', 'latin1', 'utf-16le', 'utf-16be'],
    isStandard: true,
  },
  ignore: { ...flag('Skip these files, or lift the built-in skip list'), isModifier: true },
  protect: { ...flag('Spare whitespace that has meaning'), isModifier: true },
  source_charset: { summary: 'The encoding to convert from', words: ['auto'], takesEncoding: true, isModifier: true },
  trim_final_blank_lines: flag('No blank lines at the end of the file'),
  trim_leading_blank_lines: flag('No blank lines at the start of the file'),
  max_blank_lines: { summary: 'Runs of blank lines are no longer than a limit', range: [0, 1e6] },
  empty_files: { summary: 'What an empty file becomes', words: SHAPES },
  blank_files: { summary: 'What a file of only whitespace becomes', words: SHAPES },
  no_mixed_indent: flag('No space before a tab in the indentation'),
  strict_indent_size: flag('Space indentation is a multiple of indent_size'),
  indent_alignment: {
    summary: 'What fills the rest of a tab indentation',
    words: ['spaces', 'tabs'],
    isModifier: true,
  },
  replace_tabs: { summary: 'Each tab becomes a number of spaces', range: [0, MAX_TAB_WIDTH] },
  replace_spaces: { summary: 'Each run of a number of spaces becomes a tab', range: WIDTH },
  control_whitespace: { summary: 'No vertical tabs or form feeds', words: ['ignore', 'replace', 'remove'] },
  no_invisible_characters: flag('No bidi controls, zero-width characters or no-break spaces'),
  ascii_punctuation: flag('Spaces and punctuation are ASCII'),
  condense: {
    summary: 'Whitespace is condensed',
    words: ['multi-para', 'flat-para', 'single-para', 'single-line'],
  },
  license_header: houseStyle('The file opens with the licence in .styleguide-license'),
  include_guard: houseStyle('A header has the include guard that its path gives'),
  include_order: houseStyle('Includes are grouped and sorted'),
  jbeam_format: houseStyle('A JBeam file has the layout that its JBFL rules give'),
  jbeam_sort_nodes: houseStyle('JBeam nodes are sorted and numbered'),
};

export const PROPERTY_NAMES = Object.keys(PROPERTIES) as readonly PropertyName[];
export const RULE_IDS = PROPERTY_NAMES.filter((name) => !PROPERTIES[name].isModifier) as readonly RuleId[];

const HOUSE_STYLES = PROPERTY_NAMES.filter((name) => PROPERTIES[name].isHouseStyle);

export const usesHouseStyle = (settings: Settings): boolean => HOUSE_STYLES.some((name) => settings[name]);

/** The property that a key names, in either spelling. */
export function propertyNamed(key: string): PropertyName | undefined {
  const lower = key.toLowerCase();
  const name = lower.startsWith(PREFIX) ? lower.slice(PREFIX.length) : lower;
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

function describeValues({ words = [], range, takesEncoding }: Property): string {
  const choices = [...words];
  if (range) choices.unshift(`a whole number from ${range[0]} to ${range[1]}`);
  if (takesEncoding) choices.push('an encoding such as windows-1252');
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
}

/** A value that is well formed but outside what the property allows. */
export class OutOfRange extends InputError {}

/** The typed value, or undefined for one that turns the property off. Throws for any other. */
export function parseValue(name: PropertyName, written: string, nativeEnding: 'lf' | 'crlf'): Value | undefined {
  const property = PROPERTIES[name];
  const text = written.trim().toLowerCase();
  if (property.words?.includes(text)) {
    if (property.words === BOOLEAN) return text === 'true';
    return text === 'native' ? nativeEnding : text;
  }
  // Protection is on by default, so turning it off takes a value.
  if (name === 'protect' && (text === 'off' || text === 'disabled')) return false;
  if (['unset', 'off', 'false', 'disabled'].includes(text)) return undefined;
  if (property.takesEncoding && isSourceEncoding(text)) return text;
  const message = `bad value "${written}" for ${name}: expected ${describeValues(property)}`;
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
