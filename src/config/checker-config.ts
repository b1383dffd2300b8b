// editorconfig-checker's own config, so that a project can switch without rewriting it.

import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import type { PropertyName } from '../core/base/settings.js';
import { causeOf, noticeOf } from '../fs/errors.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import { readTextFile } from '../fs/text-file.js';
import { anyOf, type Matcher } from './linear-regex.js';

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

/** Of that tool's default excludes, the one that our own table of skips lacks, since `target` is often source. */
const BUILD_OUTPUT = '(^|/)target/';

export interface CheckerConfig {
  readonly path: string;
  /** Its directory, with a final slash. Paths are matched from there. */
  readonly prefix: string;
  /** The next config above, which still holds: that tool reads only the one where it runs. */
  readonly outer?: CheckerConfig;
  readonly excludedFiles?: Matcher;
  /** Finds, by its path with a final slash, a directory whose every file is excluded. */
  readonly excludedDirectories?: Matcher;
  readonly disabled: readonly PropertyName[];
  /** What a run without paths keeps to, as globs. Empty where it takes everything. */
  readonly passedFiles: readonly string[];
  /** `IgnoreDefaults`: that tool's built-in excludes are off. */
  readonly ignoresDefaults?: boolean;
  readonly error?: Notice;
}

/** That tool reads its keys in any letter case. */
function fieldsOf(value: unknown, what: string): Map<string, unknown> {
  if (typeof value !== 'object' || Array.isArray(value)) throw new InputError(`${what} must be a JSON object`);
  return new Map(Object.entries(value ?? {}).map(([key, field]) => [key.toLowerCase(), field]));
}

function stringsOf(value: unknown, what: string): string[] {
  const list: unknown[] = [value ?? []].flat();
  if (list.every((each) => typeof each === 'string')) return list.filter((each) => each !== '');
  throw new InputError(`${what} must be a list of strings`);
}

function matcherOf(sources: readonly string[]): Matcher {
  try {
    return anyOf(sources);
  } catch (error) {
    throw new InputError(`Exclude: ${causeOf(error)}`);
  }
}

/** What such an expression finds in a directory's path, it finds in every path below. */
const isOpenEnded = (source: string): boolean => !/\$|\\[zbB]/.test(source);

function passedFilesOf(value: unknown): string[] {
  const globs = stringsOf(value, 'PassedFiles').map((each) => each.replace(/^\.\/(?=.)|\/$/g, ''));
  return globs.includes('.') ? [] : globs;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trim() || '{}');
  } catch (error) {
    throw new InputError(`not valid JSON: ${causeOf(error)}`);
  }
}

export function loadCheckerConfig(path: string, outer: CheckerConfig | undefined): CheckerConfig | undefined {
  const place = { path, prefix: prefixOf(parentOf(path)), outer };
  try {
    const text = readTextFile(path);
    if (text === undefined) return outer;
    const fields = fieldsOf(parseJson(text), 'the config');
    const ignoresDefaults = fields.get('ignoredefaults') === true || outer?.ignoresDefaults;
    const excludes = [...stringsOf(fields.get('exclude'), 'Exclude'), ...(ignoresDefaults ? [] : [BUILD_OUTPUT])];
    const disabled = [...fieldsOf(fields.get('disable') ?? {}, 'Disable')].flatMap(([key, isDisabled]) =>
      isDisabled === true && Object.hasOwn(DISABLES, key) ? DISABLES[key] : [],
    );
    return {
      ...place,
      excludedFiles: matcherOf(excludes),
      excludedDirectories: matcherOf(excludes.filter(isOpenEnded)),
      disabled,
      passedFiles: passedFilesOf(fields.get('passedfiles')),
      ignoresDefaults,
      error: outer?.error,
    };
  } catch (error) {
    return { ...place, disabled: [], passedFiles: [], error: noticeOf(error, path) };
  }
}
