/** Markdown: hard breaks, code and raw HTML, found through the block structure, and the front matter. */

import type { Range } from '../../../base/bytes.js';
import { Found } from '../../toolkit/found.js';
import { INEXACT, type Indents } from '../../toolkit/indentation.js';
import type { KindMap } from '../../toolkit/kind-map.js';
import { contentLength, isBlankLine, type Line, lineAt, linesOf, skipBlanks } from '../../toolkit/lines.js';
import { content, STRING } from '../../toolkit/protections.js';
import { spareSeparators } from '../../toolkit/separators.js';
import type { Protection, ScanOptions, Syntax } from '../../types.js';
import { scanToml } from '../data/toml.js';
import { scanYaml } from '../data/yaml.js';
import { scanHtml } from '../markup/html.js';
import { withTagsUnknown } from '../markup/tag-kinds.js';
import { protectInlines, protectLineEnd } from './inline.js';
import { type BlockLine, blockLines } from './structure.js';

const SPACES_ONLY: Protection = { reason: 'Markdown is indented with spaces', indent: 'spared' };
const CODE: Protection = { reason: 'inside Markdown code', kind: 'code-block', trailing: 'unsafe' };
const CODE_LINE: Protection = { reason: CODE.reason, indent: 'spared', blank: 'spared' };
const RAW_HTML = content('inside HTML that Markdown passes on as it is', 'preformatted');
const ENDS_LIST: Protection = { reason: 'some parsers end a list here', blank: 'unsafe' };
const NOT_FRONT_MATTER: Protection = { reason: 'the text below would become front matter', blank: 'unsafe' };

/** Scans the front matter in its own language. Returns where the Markdown begins. */
function readFrontMatter(found: Found, options: ScanOptions): number {
  const { text } = found;
  const opener = lineAt(text, 0);
  const isYaml = /^---[ \t]*$/.test(opener.text);
  if (!isYaml && !/^\+\+\+[ \t]*$/.test(opener.text)) return 0;
  for (const line of linesOf(text, opener.next)) {
    if (!(isYaml ? /^(?:---|\.\.\.)[ \t]*$/ : /^\+\+\+[ \t]*$/).test(line.text)) continue;
    const matter = text.slice(opener.next, line.start);
    // Two rules with prose between them are no front matter.
    if (isYaml && !/^\s*["'\w$@[{\x80-\xff][^\n]*:/.test(matter.slice(0, 4000).replace(/#.*/g, ''))) return 0;
    found.embed(isYaml ? scanYaml(matter, options) : scanToml(matter, options), opener.next, line.start);
    return line.next;
  }
  return 0;
}

function protectCode(found: Found, line: Line, contentAt: number): void {
  found.add(line.start, line.start + 1, CODE_LINE);
  found.add(line.start + contentAt, line.end, CODE);
  found.kinds?.mark(line.start, line.next, 'string');
}

/** One line needs no protection, but has code spans and tags. */
function markInlines(found: Found, { start, end }: Line): void {
  if (found.kinds) protectInlines(found.forKindsOnly(), start, end);
}

function markHtml({ text, kinds, options }: Found, start: number, end: number): void {
  kinds?.embed(scanHtml(text.slice(start, end), options).kinds, start, end);
}

function protectBlocks(found: Found, from: number): void {
  let paragraph: { first: Line; last: Line } | undefined;
  /** The blank lines since the last line of indented code, which are code if more follows. */
  let gap: BlockLine[] | undefined;
  let last: BlockLine | undefined;
  let htmlStart = 0;
  let followsDefinition = false;
  let followsEmptyItem = false;
  const endParagraph = (): void => {
    if (paragraph && paragraph.first !== paragraph.last)
      protectInlines(found, paragraph.first.start, paragraph.last.end);
    else if (paragraph) markInlines(found, paragraph.first);
    paragraph = undefined;
  };
  const protectFenced = ({ start, end }: Range): void => {
    for (const line of linesOf(found.text, start, end)) protectCode(found, line, 0);
  };
  for (const block of blockLines(found.text, from, protectFenced)) {
    const { line, role } = block;
    if (last?.role !== 'html') htmlStart = line.start;
    else if (role !== 'html') markHtml(found, htmlStart, line.start);
    last = block;
    if (role === 'continuation' && paragraph) {
      protectLineEnd(found, paragraph.last);
      paragraph.last = line;
      // Parsers disagree on whether code can follow a link definition, or begin on a lazy line.
      if (block.indent > 3 && (followsDefinition || block.isLazy)) protectCode(found, line, block.contentAt);
      continue;
    }
    if (paragraph && block.mayGoOn) protectLineEnd(found, paragraph.last);
    endParagraph();
    if (role === 'blank') {
      gap?.push(block);
      followsDefinition = false;
      followsEmptyItem ||= /[^\s>]/.test(line.text);
      if (followsEmptyItem) found.add(line.start, line.next, ENDS_LIST);
      continue;
    }
    followsEmptyItem = false;
    if (role === 'indented')
      for (const blank of gap ?? [])
        protectCode(found, blank.line, blank.indent > 4 ? blank.contentAt : blank.line.text.length);
    gap = role === 'indented' ? [] : undefined;
    if (role === 'paragraph') {
      paragraph = { first: line, last: line };
      followsDefinition ||= /^\s*\[[^\]]*\]:/.test(line.text.slice(block.contentAt));
    } else if (role === 'fenced' || role === 'indented') protectCode(found, line, block.contentAt);
    else if (role === 'fence') {
      found.add(line.start, line.start + 1, CODE_LINE);
      found.kinds?.mark(line.start, line.end, 'string');
    } else if (role === 'html') found.add(line.start, line.next, RAW_HTML);
    else markInlines(found, line);
  }
  endParagraph();
  if (last?.role === 'html') markHtml(found, htmlStart, found.text.length);
  if (last?.role === 'html' && isBlankLine(last.line)) found.pinFinalNewline(RAW_HTML);
  if (last?.role === 'fenced')
    found.pinFinalNewline({ reason: 'the file ends inside Markdown code', kind: 'code-block' });
}

/** All that decides how the lines are read; code and HTML also keep the whitespace left before their text. */
function outline(text: string, from: number): string {
  return Array.from(blockLines(text, from), ({ role, matched, opened, indent }: BlockLine): string => {
    return `${role}${matched}+${opened}:${role === 'fenced' || role === 'indented' || role === 'html' ? indent : ''}`;
  }).join();
}

function reindented(text: string, from: number, indents: Indents): string {
  return Array.from(linesOf(text, from), (line: Line): string => {
    const indent = indents.get(line.start);
    return `${indent === undefined ? line.text : indent + line.text.slice(skipBlanks(line.text, 0))}\n`;
  }).join('');
}

function readMarkdown(text: string, options: ScanOptions): Found {
  const found = new Found(text, options, 'text');
  const from = readFrontMatter(found, options);
  protectBlocks(found, from);
  spareSeparators(found, from);
  const firstText = text.search(/\S/);
  if (firstText > 0 && /^(?:---|\+\+\+)\s/.test(text.slice(firstText, firstText + 4)))
    found.add(0, firstText, NOT_FRONT_MATTER);
  if (options.indentStyle !== 'space') found.add(0, contentLength(text), SPACES_ONLY);
  found.refusesIndents = (indents: Indents): string | undefined =>
    outline(reindented(text, from, indents), 0) === outline(text, from) ? undefined : INEXACT;
  return found;
}

/** Site generators read the tags of Liquid and Hugo in it. */
export const scanMarkdown = (text: string, options: ScanOptions): Syntax =>
  withTagsUnknown(text, readMarkdown(text, options), options, false);

/** Each run of lines between blank ones that may hold JavaScript or JSX is `unknown`. */
function doubtJavaScript(text: string, kinds: KindMap): void {
  let start = 0;
  let depth = 0;
  for (const block of text.split(/(?<=\n\r?\n)/)) {
    const end = start + block.length;
    const braces = [...block.matchAll(/[{}]/g)].filter(({ index }): boolean => kinds.at(start + index) !== 'string');
    if (depth > 0 || braces.length > 0 || /^(?:import|export)\s/m.test(block)) kinds.doubt(start, end);
    for (const [brace] of braces) depth = Math.max(0, depth + (brace === '{' ? 1 : -1));
    start = end;
  }
}

export function scanMdx(text: string, options: ScanOptions): Syntax {
  const found = readMarkdown(text, options);
  if (found.kinds) doubtJavaScript(text, found.kinds);
  for (const match of text.matchAll(/(?<=[{(=] ?)`[^`]+`/g)) {
    found.addIfMultiline(match.index + 1, match.index + match[0].length, STRING);
  }
  return found;
}
