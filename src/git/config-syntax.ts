// The text of git's config files, as `git help config` describes it.

import { attempt } from '../fs/errors.js';
import { decodeName } from '../fs/names.js';
import { readConfigBytes } from '../fs/text-file.js';

/** Values by lower-case key, such as `core.autocrlf`. */
export type GitConfig = ReadonlyMap<string, string>;

/** A repository's config has a section for each of its branches. */
const SIZE_LIMIT = 64 * 1024 * 1024;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '\n': '' };

/** A comment, a section's header, or a key and its value, which a backslash continues on the next line. */
const STATEMENT =
  /[#;][^\n]*|\[((?:"(?:\\.|[^"\\\n])*"|[^\]"\n])*)\]?|([\w-]+)[ \t]*(?:=((?:\\.|"(?:\\.|[^"\\\n])*"|[^#;"\\\n])*))?/gs;

/** Git's strings end at a NUL. */
export const beforeNul = (text: string): string => text.split('\0', 1)[0];

const unquoted = (written: string): string =>
  beforeNul(
    written
      .replace(/^(?:\\\n|[ \t])+/, '')
      .trimEnd()
      .replace(/\\(.|$)|"/gs, (_, escaped = '') => ESCAPES[escaped] ?? escaped),
  );

export function parseConfig(text: string): GitConfig {
  const config = new Map<string, string>();
  let section = '';
  for (const [, header, key, written] of text.replaceAll('\r\n', '\n').matchAll(STATEMENT)) {
    section = header?.trim() ?? section;
    if (key) config.set(`${section}.${key}`.toLowerCase(), written === undefined ? 'true' : unquoted(written));
  }
  return config;
}

/** One of git's own small files, or nothing. It may name paths, so bytes that are not UTF-8 are kept. */
export function gitTextOf(path: string): string {
  const bytes = attempt(() => readConfigBytes(path, SIZE_LIMIT));
  return bytes ? decodeName(bytes) : '';
}
