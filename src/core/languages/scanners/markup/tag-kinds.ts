/** The kinds of those parts of markup that protect no whitespace, and that its scanner therefore steps over. */

import { closerFinder } from '../../toolkit/delimiters.js';
import { KindMap } from '../../toolkit/kind-map.js';
import { matchAt } from '../../toolkit/lines.js';
import type { KindOptions, Syntax } from '../../types.js';

/** `\s` would match the byte 0xA0, which is part of many characters. */
const BARE_VALUE = /=[\t-\r ]{0,80}([^\t-\r "'>][^\t-\r >]*)/g;
const CLOSING_TAG_OR_DOCTYPE = /<\/[^<>]*>|<![^<>]*>?/g;
const TEMPLATE_OPENER = /\{[{%#]|<%/g;
const TEMPLATE_CLOSERS: Readonly<Record<string, string>> = { '{{': '}}', '{%': '%}', '{#': '#}', '<%': '%>' };
const TEMPLATE_COMMENT = /\{#|<%#|\{\{!|\{\{-? ?\/\*/y;

/** An opening tag at `start`, whose quoted values and expressions are marked already. */
export function markTag(tag: string, start: number, kinds: KindMap): void {
  for (const { 0: match, 1: value, index } of tag.matchAll(BARE_VALUE)) {
    const end = start + index + match.length;
    if (kinds.at(start + index) === 'text') kinds.replace(end - value.length, end, 'text', 'string');
  }
  kinds.replace(start, start + tag.length, 'text', 'code');
}

export function markClosingTags(text: string, kinds: KindMap): void {
  for (const { 0: tag, index } of text.matchAll(CLOSING_TAG_OR_DOCTYPE)) {
    if (kinds.at(index) === 'text')
      kinds.replace(index, index + tag.length, 'text', tag[1] === '/' ? 'code' : 'unknown');
  }
}

/** A site generator reads the front matter of a page or a template, as YAML or in another syntax. */
export function markFrontMatter(text: string, kinds: KindMap): void {
  const fence = /^(---|\+\+\+)\w*[ \t\r]*\n/.exec(text)?.[1];
  const end = fence ? text.indexOf(`\n${fence}`) : -1;
  if (end > 0) kinds.mark(0, end, 'unknown');
}

/**
 * A template's tags hold another language, which the scanner of the output has misread. Unless the file's name says
 * that it `isTemplate`, what looks like a tag inside a value or a comment may be just part of that.
 */
export function withTagsUnknown(text: string, syntax: Syntax, options: KindOptions, isTemplate: boolean): Syntax {
  if (!options.recordsKinds) return syntax;
  const kinds = new KindMap(text, 'unknown');
  kinds.embed(syntax.kinds, 0, text.length);
  const after = closerFinder(text);
  for (let opener = matchAt(TEMPLATE_OPENER, text, 0); opener; ) {
    const { 0: token, index: start } = opener;
    const close = after(TEMPLATE_CLOSERS[token], start + 2);
    const isQuoted = !isTemplate && (kinds.at(start) === 'string' || kinds.at(start) === 'comment');
    const lineEnd = after('\n', start);
    const end = close < 0 || (isQuoted && lineEnd >= 0 && close > lineEnd) ? start + 2 : close;
    if (isTemplate)
      kinds.mark(start, end, close >= 0 && matchAt(TEMPLATE_COMMENT, text, start) ? 'comment' : 'unknown');
    else kinds.doubt(start, end);
    opener = matchAt(TEMPLATE_OPENER, text, end);
  }
  return { ...syntax, kinds };
}
