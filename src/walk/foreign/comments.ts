// Where a file speaks of itself: its first and last comments, and in a document its first and last words. No language is
// detected for this, since generators write many that the catalog does not know.

import type { Sample } from './sample.js';

const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|');

const BLOCK_COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$)|\(\*[\s\S]*?\*\)|\{-[\s\S]*?-\}|<#[\s\S]*?#>/;
/** A template engine drops these, so they speak of the template and not of its output. */
const TEMPLATE_COMMENT = /\{\{-? ?\/\*[\s\S]*?\*\/ ?-?\}\}|\{\{![\s\S]*?\}\}|\{#[\s\S]*?#\}|<%#[\s\S]*?%>/;
const DOCSTRING = /"""[\s\S]*?"""|'''[\s\S]*?'''/;
const LINE_COMMENT = /(?:\/\/|#(?![a-z[])|--|;|%|!|' |" |dnl |[.']?\\"|\.\. |@?(?:REM|rem) |::).*/;
/** What may stand before or between the opening comments. */
const PREAMBLE =
  /<\?php|<\?xml.*?\?>|<!(?:DOCTYPE|doctype)[^>]*>|<\/?(?:html|head|meta|HTML|HEAD|META)\b[^>]*>|["']use strict["'];?|#(?:line|pragma|nullable|define YY_).*|#ifndef \w+\s+#define \w+|package [\w:]+;|use (?:strict|warnings);|our \$VERSION.*|\.TH .*|\.(?=\r?\n)/;
const OPENING_COMMENTS = new RegExp(
  `^(?:\\s+|${anyOf(BLOCK_COMMENT, TEMPLATE_COMMENT, DOCSTRING, PREAMBLE, LINE_COMMENT)})*`,
);
const OPENING_TEMPLATE_COMMENTS = new RegExp(`^(?:\\s+|${TEMPLATE_COMMENT.source})*`);
const COMMENT_LINE = new RegExp(`^\\s*(?:${LINE_COMMENT.source})`);

/** In prose, `#` and `--` open headings and lists. */
export const PROSE = /\.(?:md|mdx|markdown)$/i;
export const PAGE = /\.x?html?$/i;

const FRONT_MATTER = /^---\r?\n[\s\S]*?\n---/;
const OPENING_PROSE_COMMENTS = /^(?:\s*(?:<!--[\s\S]*?-->|\{\/\*[\s\S]*?\*\/\}|\[(?:\/\/|comment)\]: .*))*/;

/** JSON has no comments, so generators put theirs under one of the first keys. */
const JSON_COMMENT =
  /^\s*\{\s*(?:"\$schema":.*\s*)?"(?:[$_]*(?:comment|generated|warning|readme)\w*|\/\/|#)": *\[?\s*"(.*)"/i;

export function openingComments({ name, head }: Sample): string {
  if (name.endsWith('.json')) return JSON_COMMENT.exec(head)?.[1] ?? OPENING_COMMENTS.exec(head)?.[0] ?? '';
  if (!PROSE.test(name)) return OPENING_COMMENTS.exec(head)?.[0] ?? '';
  const matter = FRONT_MATTER.exec(head)?.[0] ?? '';
  return matter + OPENING_PROSE_COMMENTS.exec(head.slice(matter.length))?.[0];
}

export const openingTemplateComments = ({ head }: Sample): string => OPENING_TEMPLATE_COMMENTS.exec(head)?.[0] ?? '';

export function closingComment({ tail }: Sample): string {
  const text = tail.trimEnd();
  const opener = text.endsWith('*/') ? '/*' : text.endsWith('-->') ? '<!--' : undefined;
  const start = opener ? text.lastIndexOf(opener) : -1;
  // One that follows code on its line is about that code.
  if (start >= 0) return /(?:^|\n)\s?$/.test(text.slice(Math.max(0, start - 2), start)) ? text.slice(start) : '';
  const lines = text.split('\n');
  return lines.slice(lines.findLastIndex((line) => !COMMENT_LINE.test(line)) + 1).join('\n');
}

/** Markup without what it quotes or runs. A sample may end inside any of these. */
export const withoutCode = (markup: string): string =>
  markup.replace(/<(pre|code|script|style)\b[\s\S]*?(?:<\/\1>|$)|^(```|~~~)[\s\S]*?(?:^\2|(?![\s\S]))/gim, '\n\n');

/** The paragraphs of a page or of Markdown, as a reader sees them. */
export function paragraphsOf(markup: string): string[] {
  return withoutCode(markup.replace(FRONT_MATTER, ''))
    .replace(/<img\b[^<>]*\balt="([^"]*)"[^<>]*>/gi, ' $1 ')
    .replace(/<\/?(?:p|div|li|td|h\d|hr|footer|address|title|body)\b[^<>]*>|<!--|-->/gi, '\n\n')
    .replace(/<[^<>]*>|\]\([^()]*\)|&#?\w+;|[[*`]/g, ' ')
    .split(/\n\s*\n/)
    .filter((paragraph) => /[a-z]/i.test(paragraph));
}

/** Joins wrapped lines, and drops the signs that make them comments. A capital starts a sentence even without a full stop. */
export function sentencesOf(comments: string): string[] {
  return comments
    .replace(/^#!.*|\*\/|\/\*|-->|<!--|"""|'''|\[comment\]:/g, '\n\n')
    .split('\n')
    .map((line) => line.replace(/^(?:[^a-z\d]|(?:rem|dnl) )*/i, '').replace(/\s+/g, ' '))
    .join('\n')
    .split(/ ?\n\n+|(?<!\b(?:by|from|with|using|the) ?)\n(?=[A-Z])|[.!;]\s+| -+ /)
    .map((sentence) =>
      sentence
        .replace(/\s+/g, ' ')
        .trim()
        .replace(/^\W*(?:warning|note|notice|important|caution)\W+/i, ''),
    );
}
