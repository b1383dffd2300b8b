// `explain --rules` and `explain --rule`.

import type { PropertyName, RuleId } from '../core/base/settings.js';
import { UNSAFE_KINDS } from '../core/base/unsafe-kinds.js';
import { describeValues, keyOf, PROPERTIES, PROPERTY_NAMES, RULE_IDS, RULE_META } from '../core/properties/index.js';
import { mostlyVisible } from './visible.js';

const isRule = (name: PropertyName): name is RuleId => name in RULE_META;

function columns(rows: readonly (readonly [name: string, meaning: string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, meaning]) => `  ${name.padEnd(width)}  ${meaning}\n`).join('');
}

const table = (names: readonly PropertyName[]): string =>
  columns(names.map((name) => [keyOf(name), PROPERTIES[name].summary]));

export const allRules = (command: string): string =>
  `Rules, as .editorconfig spells them:\n${table(RULE_IDS)}` +
  `Properties that tune them:\n${table(PROPERTY_NAMES.filter((name) => !isRule(name)))}` +
  `\n${command} explain --rule NAME shows the values of one, and an example.\n`;

function exampleOf(rule: RuleId): string {
  const { example } = RULE_META[rule];
  const block = (title: string, lines: readonly string[]): string =>
    `${title}\n${lines.map((line) => `  ${line}\n`).join('')}`;
  const shown = (text: string): string[] =>
    text === '' ? ['(an empty file)'] : text.split(/(?<=\n)/).map(mostlyVisible);
  const config = Object.entries(example.settings).map(([name, value]) => `${keyOf(name as PropertyName)} = ${value}`);
  if ('files' in example) {
    const files = Object.entries(example.files).map(([path, text]) => block(`and ${path}:`, shown(text)));
    return `\n${block('With:', config)}${files.join('')}there is a finding. It has no fix.\n`;
  }
  const { before, after } = example;
  const outcome = before === after ? 'It has no fix.\n' : block('and fix makes it:', shown(after));
  return `\n${block('With:', config)}${block('this is a finding:', shown(before))}${outcome}`;
}

const WIDTH = 100;

const paragraph = (title: string, text: string): string =>
  `\n${title}\n${text.replace(new RegExp(`(.{1,${WIDTH}})(?: |$)`, 'g'), '  $1\n')}`;

function failureOf(name: PropertyName): string {
  const failure = isRule(name) ? RULE_META[name].failure : undefined;
  if (failure === undefined) return '';
  const level = `It gives warnings, unless ${keyOf('broken_files')} is error or off.\n`;
  return level + paragraph('What breaks:', failure.breaks) + paragraph('How to mend it:', failure.mend);
}

function howToTurnOff(name: PropertyName): string {
  if (name === 'broken_files') return 'The default is warn';
  return PROPERTIES[name].isOnByDefault ? 'It is on by default; false turns it off' : 'unset turns it off';
}

export function oneRule(name: PropertyName): string {
  const tuners = isRule(name) ? (RULE_META[name].tunedBy ?? []) : [];
  return [
    `${keyOf(name)}: ${PROPERTIES[name].summary}.\n`,
    `Values: ${describeValues(PROPERTIES[name])}. ${howToTurnOff(name)}.\n`,
    tuners.length > 0 ? `Tuned by:\n${table(tuners)}` : '',
    name === 'allow_fixes' ? `Kinds:\n${columns(Object.entries(UNSAFE_KINDS))}` : '',
    name === 'warn_only' ? `Rules:\n${columns(RULE_IDS.map((id) => [id, PROPERTIES[id].summary]))}` : '',
    failureOf(name),
    isRule(name) ? exampleOf(name) : '',
  ].join('');
}
