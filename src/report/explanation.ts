import type { Origin, Resolved } from '../config/cascade.js';
import { findingsOf } from '../core/base/findings.js';
import type { Settings } from '../core/base/settings.js';
import type { Detection } from '../core/languages/types.js';
import { keyOf, PROPERTY_NAMES } from '../core/properties/index.js';
import type { Explanation } from '../runner/explain.js';
import { printable, printablePath } from './escape.js';

/** The properties whose values the EditorConfig cores print in lower case. */
const CASELESS = [
  'end_of_line',
  'indent_style',
  'indent_size',
  'insert_final_newline',
  'trim_trailing_whitespace',
  'charset',
];

/** `key=value` lines as the EditorConfig cores print them, with the widths that they derive. */
export function plainExplanation({ assignments, origins, settings }: Resolved): string {
  const values = new Map(
    [...assignments].map(([key, { written }]) => [key, CASELESS.includes(key) ? written.toLowerCase() : written]),
  );
  for (const [name, { kind }] of origins) if (kind === 'flag') values.set(name, String(settings[name] ?? 'unset'));
  if (values.get('indent_style') === 'tab' && !values.has('indent_size')) values.set('indent_size', 'tab');
  const size = values.get('indent_size');
  const width = values.get('tab_width');
  if (size === 'tab' && width !== undefined) values.set('indent_size', width);
  if (size !== undefined && size !== 'tab' && width === undefined) values.set('tab_width', size);
  return [...values].map(([key, value]) => `${printable(`${key}=${value}`)}\n`).join('');
}

function describe(origin: Origin, show: (path: string) => string): string {
  if (origin.kind === 'section')
    return `${show(origin.path)}:${origin.line} [${origin.section}]${origin.isPolicy ? ', from --config' : ''}`;
  if (origin.kind === 'checker') return `disabled in ${show(origin.path)}`;
  return origin.kind === 'flag' ? 'the command line' : 'the default, as there is no .editorconfig';
}

function typeLines({ language: { name, kind }, chosenBy }: Detection, { protect }: Settings): string[] {
  if (protect === false) return ['Nothing in it is spared, since trimline_protect is false.'];
  if (kind === 'unknown')
    return [
      'Its type is unknown, so it is not reindented and what may be a string is left; trimline_language names it.',
    ];
  if (kind === 'text') return [`It is plain text, by ${chosenBy}.`];
  return [`It is ${name}, by ${chosenBy}.`, `Whitespace that has meaning in ${name} is spared.`];
}

function projectLines({ projectFindings }: Explanation, show: (path: string) => string): string[] {
  const lines = projectFindings.flatMap((file) =>
    findingsOf(file).map(
      ({ line, column, message, rule }) =>
        `  ${printablePath(show(file.path))}:${line}:${column}: ${message} [${rule}]`,
    ),
  );
  return lines.length > 0 ? ['The project rules find:', ...lines] : [];
}

export function explanationOf(name: string, explanation: Explanation, show: (path: string) => string): string {
  const {
    resolved,
    exists,
    skipped,
    isOnlyIgnored,
    fileConfig,
    detection,
    watchingRules,
    outranking = [],
    unsafeKinds = [],
  } = explanation;
  const rows = PROPERTY_NAMES.flatMap((property) => {
    const origin = resolved.origins.get(property);
    const setting = `${keyOf(property)} = ${resolved.settings[property] ?? 'unset'}`;
    // A fixture is checked only for the properties of a section that names its folder, so the others are not shown.
    const isEnforced = fileConfig === undefined || fileConfig.settings[property] === resolved.settings[property];
    return origin && isEnforced ? [[setting, describe(origin, show)]] : [];
  });
  const level = resolved.settings.broken_files ? undefined : fileConfig?.settings.broken_files;
  const isUnconfigured = rows.length === 0;
  if (level) rows.push([`${keyOf('broken_files')} = ${level}`, 'the default']);
  for (const rule of explanation.defaultRules) rows.push([`${keyOf(rule)} = true`, 'the default']);
  const width = Math.max(...rows.map(([setting]) => setting.length));
  const status =
    skipped === undefined ? 'is checked' : `is skipped${isOnlyIgnored ? ' unless you name it' : ''}: ${skipped}`;
  const { workingEncoding: encoding, conversion } = fileConfig?.settings ?? {};
  const lines = [
    printablePath(name) + (exists ? ` ${status}` : ` does not exist; a file of that name ${status}`),
    ...rows.map(([setting, origin]) => `  ${setting.padEnd(width)}  ${origin}`),
    isUnconfigured &&
      `  No section sets a property for it, so ${rows.length > 0 ? 'no style' : 'nothing'} is enforced.`,
    watchingRules && `It still gets ${watchingRules.join(' and ')}.`,
    ...(detection ? typeLines(detection, resolved.settings) : []),
    outranking.length > 0 && `Its type needs ${outranking.join(' and ')}, which outranks a section that names no type.`,
    unsafeKinds.length > 0 &&
      `It has unsafe fixes that ${keyOf('allow_fixes')} = ${unsafeKinds.join(', ')} would make.`,
    encoding && `It is read and written as ${encoding.name}, its working-tree-encoding, so charset is not enforced.`,
    conversion &&
      `Git stores it with LF and checks it out with ${conversion.checkout.toUpperCase()} ${conversion.setBy === 'eol' ? 'everywhere' : 'here'} (${conversion.cause}).`,
    ...projectLines(explanation, show),
  ];
  return lines.flatMap((line) => (line ? `${printable(line)}\n` : [])).join('');
}
