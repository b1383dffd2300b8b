// editorconfig-checker's own config, so that a project can switch without rewriting it.

import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import type { PropertyName } from '../core/base/settings.js';
import { causeOf, noticeOf } from '../fs/errors.js';
import { readTextFile } from '../fs/text-file.js';

export const CHECKER_CONFIG_NAMES = ['.editorconfig-checker.json', '.ecrc'];

const DISABLES: Readonly<Record<string, readonly PropertyName[]>> = {
  endofline: ['end_of_line'],
  indentation: ['indent_style', 'no_mixed_indent', 'strict_indent_size'],
  indentsize: ['strict_indent_size'],
  insertfinalnewline: ['insert_final_newline'],
  trimtrailingwhitespace: ['trim_trailing_whitespace'],
  maxlinelength: ['max_line_length'],
  charset: ['charset'],
};

export interface CheckerConfig {
  readonly path: string;
  /** Tested against the path from the config's directory. */
  readonly excludes: readonly RegExp[];
  readonly disabled: readonly PropertyName[];
  readonly error?: Notice;
}

/** That tool reads its keys in any letter case. */
function fieldsOf(value: unknown, what: string): Map<string, unknown> {
  if (typeof value !== 'object' || Array.isArray(value)) throw new InputError(`${what} must be a JSON object`);
  return new Map(Object.entries(value ?? {}).map(([key, field]) => [key.toLowerCase(), field]));
}

/** Go's spellings that JavaScript lacks. */
function regexOf(source: unknown): RegExp {
  if (typeof source !== 'string') throw new InputError('Exclude must be a list of regular expressions');
  const translated = source
    .replace(/^\(\?i\)/, '')
    .replace(/\\.|\(\?P</g, (token) => ({ '\\A': '^', '\\z': '$', '(?P<': '(?<' })[token] ?? token);
  return new RegExp(translated, source.startsWith('(?i)') ? 'i' : '');
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trim() || '{}');
  } catch (error) {
    throw new InputError(`not valid JSON: ${causeOf(error)}`);
  }
}

export function loadCheckerConfig(path: string): CheckerConfig | undefined {
  try {
    const text = readTextFile(path);
    if (text === undefined) return undefined;
    const fields = fieldsOf(parseJson(text), 'the config');
    const excludes = [fields.get('exclude') ?? []].flat().filter((source) => source !== '');
    const disabled = [...fieldsOf(fields.get('disable') ?? {}, 'Disable')].flatMap(([key, isDisabled]) =>
      isDisabled === true && Object.hasOwn(DISABLES, key) ? DISABLES[key] : [],
    );
    return { path, excludes: excludes.map(regexOf), disabled };
  } catch (error) {
    return { path, excludes: [], disabled: [], error: noticeOf(error, path) };
  }
}
