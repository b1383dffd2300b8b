// A regular expression from a project's files must not be able to hang a run.

import { attempt } from '../fs/errors.js';
import * as libraries from '../libraries.js';

export interface Matcher {
  test(text: string): boolean;
}

const TEXT = String.raw`(?:[\w/ .^$|@~#,:=-]|\\[^\w\s\x7f-\uffff])*`;
/** Text, anchors and alternatives, with one `.*` at most. They mean the same in Go, Python and JavaScript. */
const PLAIN = new RegExp(String.raw`^(?:\(\^\|/\))?${TEXT}(?:\.\*${TEXT})?$`);

/** In a search, `.*` at either end adds nothing but time. */
const withoutPadding = (source: string): string => source.replace(/^\.\*|(?<!\\)\.\*$/g, '');

/** Whether JavaScript's own engine is sure to be quick, which spares most projects the loading of another. */
export const isPlainRegex = (source: string): boolean => PLAIN.test(withoutPadding(source));

/** One test for many expressions in Go's syntax. Throws if one is not valid. */
export function anyOf(sources: readonly string[]): Matcher {
  const plain = sources.filter(isPlainRegex).map(withoutPadding);
  const others = sources.filter((source) => !isPlainRegex(source));
  const matchers: Matcher[] = others.map((source) => libraries.re2().RE2JS.compile(source));
  if (plain.length > 0) matchers.unshift(new RegExp(plain.join('|'), 's'));
  return matchers.length === 1 ? matchers[0] : { test: (text): boolean => matchers.some((each) => each.test(text)) };
}

/** The same test in linear time, for an expression in JavaScript's syntax that neither looks around nor refers back. */
export function inLinearTime(source: string, ignoresCase = false): Matcher | undefined {
  if (/\\[1-9k]/.test(source)) return undefined;
  const { RE2JS } = libraries.re2();
  return attempt(() => RE2JS.compile(RE2JS.translateRegExp(source), ignoresCase ? RE2JS.CASE_INSENSITIVE : 0));
}
