import { commentEnd, readCLines, trimStart } from '../c-lines.js';
import { findOwnNotice, wordingOf } from './notice.js';
import type { LicenseTemplate } from './template.js';

export interface SplitFile {
  readonly firstYear: string | undefined;
  /** All that is not the project's own header, without leading whitespace. */
  readonly body: string;
}

interface LeadingComment {
  readonly lines: readonly string[];
  /** The whitespace up to what follows. */
  readonly gap: string;
}

export function splitOffHeader(text: string, template: LicenseTemplate): SplitFile {
  return splitAtTemplate(text, template) ?? splitAtOwnNotice(trimStart(text), template);
}

/** A header further down moves to the top, and what stood above it stays in the body. */
function splitAtTemplate(text: string, template: LicenseTemplate): SplitFile | undefined {
  const atTop = template.matchAt(text, 0);
  if (atTop) return { firstYear: atTop.firstYear, body: trimStart(text.slice(atTop.end)) };
  let start = 0;
  for (const line of readCLines(text)) {
    const match = template.matchAt(text, start);
    if (match) {
      const below = text.slice(match.end);
      const belowBlanks = below.slice(below.lastIndexOf('\n', below.length - trimStart(below).length) + 1);
      const rest = /^[ \t]*\n/.test(below) ? belowBlanks : below;
      return { firstYear: match.firstYear, body: trimStart(text.slice(0, start) + rest) };
    }
    start += line.text.length + 1;
  }
  return undefined;
}

/** The comments up to the first empty line or code. */
function readLeadingComments(text: string): { comments: LeadingComment[]; end: number } {
  const comments: LeadingComment[] = [];
  const spacing = /[ \t]*(?:\n[ \t]*)?/y;
  let start = 0;
  for (let end = commentEnd(text, 0); end > start && end <= text.length; end = commentEnd(text, start)) {
    spacing.lastIndex = end;
    const gap = spacing.exec(text)?.[0] ?? '';
    comments.push({ lines: text.slice(start, end).split('\n'), gap });
    start = end + gap.length;
  }
  return { comments, end: start };
}

/** Adds the lines without words that touch replaced ones: the old header's frame. */
function withFrame(replaced: ReadonlySet<number>, wordings: readonly string[]): Set<number> {
  const dropped = new Set(replaced);
  for (const at of replaced) {
    for (const step of [-1, 1]) for (let near = at + step; wordings[near] === ''; near += step) dropped.add(near);
  }
  return dropped;
}

/** What is left of a comment without some of its lines, still a complete comment. */
function remainderOf({ lines, gap }: LeadingComment, isDropped: (at: number) => boolean): string {
  const kept = lines.filter((_line: string, at: number): boolean => !isDropped(at));
  if (kept.length === 0) return '';
  if (lines[0].startsWith('//')) return lines.join('\n') + gap;
  const last = lines.length - 1;
  if (isDropped(0)) kept.unshift(wordingOf(lines[0]) === '' ? lines[0] : '/*');
  if (isDropped(last)) kept.push(wordingOf(lines[last]) === '' ? lines[last] : ' */');
  return kept.join('\n') + gap;
}

function splitAtOwnNotice(text: string, template: LicenseTemplate): SplitFile {
  const { comments, end } = readLeadingComments(text);
  const wordings = comments.flatMap(({ lines }: LeadingComment): string[] => lines.map(wordingOf));
  const { firstYear, replaced } = findOwnNotice(wordings, template.render('').split('\n').map(wordingOf));
  const dropped = withFrame(replaced, wordings);
  let kept = '';
  let firstLine = 0;
  for (const comment of comments) {
    kept += remainderOf(comment, (at: number): boolean => dropped.has(firstLine + at));
    firstLine += comment.lines.length;
  }
  return { firstYear, body: trimStart(kept + text.slice(end)) };
}
