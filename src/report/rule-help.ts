// `explain --rules` and `explain --rule`.

import type { PropertyName, RuleId } from '../core/base/settings.js';
import { describeValues, keyOf, PROPERTIES, PROPERTY_NAMES, RULE_IDS, RULE_META } from '../core/properties/index.js';
import { mostlyVisible } from './visible.js';

const isRule = (name: PropertyName): name is RuleId => name in RULE_META;

function table(names: readonly PropertyName[]): string {
  const width = Math.max(...names.map((name) => keyOf(name).length));
  return names.map((name) => `  ${keyOf(name).padEnd(width)}  ${PROPERTIES[name].summary}\n`).join('');
}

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

export function oneRule(name: PropertyName): string {
  const tuners = isRule(name) ? (RULE_META[name].tunedBy ?? []) : [];
  const off = PROPERTIES[name].isOnByDefault ? 'It is on by default; false turns it off' : 'unset turns it off';
  return [
    `${keyOf(name)}: ${PROPERTIES[name].summary}.\n`,
    `Values: ${describeValues(PROPERTIES[name])}. ${off}.\n`,
    tuners.length > 0 ? `Tuned by:\n${table(tuners)}` : '',
    isRule(name) ? exampleOf(name) : '',
  ].join('');
}
