// Where a file speaks of itself: its first and last comments, and in a document its first and last words. No language is
// detected for this, since generators write many that the catalog does not know.

import { matchAt } from '../../core/languages/toolkit/lines.js';
import type { Sample } from './sample.js';

export const anyOf = (flags: string, ...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags);

const BLOCK_COMMENT = anyOf(
  '',
  /\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$)|\(\*[\s\S]*?\*\)|\{-[\s\S]*?-\}|<#[\s\S]*?#>/,
  // Lua, Julia and Lisp.
  /--\[=*\[[\s\S]*?\]=*\]|#=(?!=)[\s\S]*?=#|#\|[\s\S]*?\|#/,
  // Ruby and POD.
  /=(?:begin|pod|head\d|encoding|for)\b[\s\S]*?(?:\n=(?:cut|end)\b.*|$)/,
);
/** A template engine drops these, so they speak of the template and not of its output. */
const TEMPLATE_COMMENT = /\{\{-? ?\/\*[\s\S]*?\*\/ ?-?\}\}|\{\{![\s\S]*?\}\}|\{#[\s\S]*?#\}|<%#[\s\S]*?%>/;
const DOCSTRING = /"""[\s\S]*?"""|'''[\s\S]*?'''/;
const LINE_COMMENT = /(?:\/\/|#(?![a-z[])|--|;|%|!|' |" |dnl |[.']?\\"|\.\. |@?(?:REM|rem) |::).*/;
/** What names or sets up the whole file, and so may stand before or between the opening comments. */
const PREAMBLE = anyOf(
  '',
  /<\?php|<\?xml.*?\?>|<!(?:DOCTYPE|doctype)[^>]*>|<\/?(?:html|head|meta|HTML|HEAD|META)\b[^>]*>|\.TH .*|\.(?=\r?\n)/,
  /#(?:line|pragma|nullable|define YY_).*|#ifndef \w+\s+#define \w+|@file:.*|-module\(.*|declare ?\(.*?\);/,
  /(?:package|namespace|(?:def)?module) [\w:.\\]+(?: v?[\d._]+| do| where)?(?:;|(?=[ \t]*[\r\n]))/,
  /["']use \w+["'];?|(?:use|no) (?:[a-z]\w*|v?[\d._]+)(?: [^;\n]*)?;|our \$VERSION.*|set [-+]\w[\w +-]*|@echo off/,
  // The metadata of reStructuredText and AsciiDoc, such as `:orphan:`.
  /:[a-z][\w-]*:(?: .*)?(?=\r?\n)/,
);
/** One line that brings in other code, and opens no string or block. */
const IMPORT = /(?:#\s*include|import|from \S+ import|use|using|require(?:_relative|_once)?) [^`\r\n]*/y;
const COMMENT = anyOf('', BLOCK_COMMENT, TEMPLATE_COMMENT, DOCSTRING, LINE_COMMENT);
const OPENING_PIECE = new RegExp(`\\s+|(${PREAMBLE.source})|${COMMENT.source}`, 'y');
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

/** POD quotes code by indenting it. */
const withoutVerbatim = (comment: string): string =>
  comment[0] === '=' && !comment.startsWith('=begin') ? comment.replace(/^(?:[ \t].*|=\w+)/gm, '') : comment;

/** The comments from the start up to the first statement, with a paragraph's break for the code between them. */
function commentsIn(head: string, passesImports: boolean): string {
  let comments = '';
  for (let at = 0; ; ) {
    const piece = matchAt(OPENING_PIECE, head, at);
    const code = piece?.[1] ?? (passesImports ? matchAt(IMPORT, head, at)?.[0] : undefined);
    const text = code ?? piece?.[0];
    if (text === undefined) return comments;
    comments += code ? '\n\n' : withoutVerbatim(text);
    at += text.length;
  }
}

/** Those below the imports may be about the first declaration, and not about the file. */
export const commentsAroundImports = ({ name, head }: Sample): string =>
  PROSE.test(name) ? '' : commentsIn(head, true);

export function openingComments({ name, head }: Sample): string {
  if (name.endsWith('.json')) return JSON_COMMENT.exec(head)?.[1] ?? commentsIn(head, false);
  if (!PROSE.test(name)) return commentsIn(head, false);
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
  if (!COMMENT_LINE.test(text.slice(text.lastIndexOf('\n') + 1))) return '';
  const lines = text.split('\n');
  return lines.slice(lines.findLastIndex((line) => !COMMENT_LINE.test(line)) + 1).join('\n');
}

/** Markup without what it quotes or runs. A sample may end inside any of these. */
export const withoutCode = (markup: string): string =>
  markup.replace(
    /<(pre|code|tt|kbd|samp|script|style)\b[\s\S]*?(?:<\/\1>|$)|^(```|~~~)[\s\S]*?(?:^\2|(?![\s\S]))/gim,
    '\n\n',
  );

/** The paragraphs of a page or of Markdown, as a reader sees them. */
export function paragraphsOf(markup: string): string[] {
  return withoutCode(markup.replace(FRONT_MATTER, ''))
    .replace(/<img\b[^<>]*\balt="([^"]*)"[^<>]*>/gi, ' $1 ')
    .replace(/<\/?(?:p|div|li|td|h\d|hr|footer|address|title|body)\b[^<>]*>|<!--|-->/gi, '\n\n')
    .replace(/<[^<>]*>|\]\([^()]*\)|&#?\w+;|[[*`]/g, ' ')
    .split(/\n\s*\n/)
    .filter((paragraph) => /[a-z]/i.test(paragraph));
}

const ALERT = /^\W*(?:warning|note|notice|important|caution)\W+/i;

/** Joins wrapped lines, and drops the signs that make them comments. A capital starts a sentence even without a full stop. */
export function sentencesOf(comments: string): string[] {
  return comments
    .replace(/^#!.*|=(?:begin|end|cut)\b|\*\/|\/\*|-->|<!--|"""|'''|\[comment\]:/g, '\n\n')
    .split('\n')
    .map((line) => line.replace(/^(?:[^a-z\d]|(?:rem|dnl) )*/i, '').replace(/\s+/g, ' '))
    .join('\n')
    .split(/ ?\n\n+|(?<!\b(?:by|from|with|using|the) ?)\n(?=[A-Z])|[.!;]\s+| -+ /)
    .map((sentence) => sentence.replace(/\s+/g, ' ').trim().replace(ALERT, ''));
}
