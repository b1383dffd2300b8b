const NOTICE = /Copyright \(c\)/;
const ANY_NOTICE = /copyright\s*(?:\(c\)|©|\d)|©|SPDX-FileCopyrightText/i;
const YEAR = /(?<!\d)(?:19|20)\d\d(?!\d)/;
const NOT_A_HOLDER = /^(?:copyright|c|all|rights|reserved|by|the|and|inc|ltd|llc|corp|co|gmbh|present|\d+)$/;
const LICENSE_TERMS = new RegExp(
  [
    'all rights reserved|open source software|free software|proprietary and confidential',
    'permission is hereby granted|permission notice|redistributions? (?:and use|of source|in binary)',
    '(?:licen[cs]ed|released|distributed) under|(?:under|governed by|accompanied by|copy of|see) .{0,60}licen[cs]e',
    'warranties of merchantability|without (?:any )?warranty|^(?:old )?licen[cs]e(?::| text| terms)',
  ].join('|'),
  'i',
);

/** The text of a comment line without delimiters, frame and padding. */
export function wordingOf(line: string): string {
  const frame = '/*-=#_~+| \t';
  let [start, end] = [0, line.length];
  while (start < end && frame.includes(line[start])) start++;
  while (end > start && frame.includes(line[end - 1])) end--;
  return line.slice(start, end).replace(/[ \t]+/g, ' ');
}

function holderWords(wording: string): string[] {
  const words = wording.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word: string): boolean => !NOT_A_HOLDER.test(word));
}

/** The end of the sentence that starts at `start`; line breaks are the only places it is cut. */
function sentenceEnd(wordings: readonly string[], start: number): number {
  let end = start + 1;
  for (; end < wordings.length; end++) {
    const [previous, line] = [wordings[end - 1], wordings[end]];
    if (line === '' || /[.!]$/.test(previous) || /^[@\\]/.test(line) || ANY_NOTICE.test(line)) break;
    if (/^\p{Lu}.*\p{Ll}/u.test(line) && previous.length < 60) break;
  }
  return end;
}

export interface OldNotice {
  readonly firstYear: string | undefined;
  /** The lines that the template replaces. */
  readonly replaced: ReadonlySet<number>;
}

/**
 * Picks out of a leading comment what an earlier form of the project's own header said: the copyright lines that
 * name no one but the template's holder, and the licence terms right after them. All else is someone's to keep.
 */
export function findOwnNotice(wordings: readonly string[], template: readonly string[]): OldNotice {
  const templateNotices = template.filter((line: string): boolean => /copyright|©/i.test(line));
  const holder = new Set(holderWords((templateNotices.length > 0 ? templateNotices : template).join(' ')));
  const replaced = new Set<number>();
  let firstYear: string | undefined;
  let isShared = false;
  for (const [at, wording] of wordings.entries()) {
    if (!ANY_NOTICE.test(wording)) continue;
    const [claim, ...rest] = wording.split(/(?<=[^\d\s]\.) /);
    const words = holderWords(LICENSE_TERMS.test(rest.join(' ')) && !ANY_NOTICE.test(rest.join(' ')) ? claim : wording);
    const next = wordings[at + 1] ?? '';
    const isHolderBelow = words.length === 0 && next !== '' && !LICENSE_TERMS.test(next) && !template.includes(next);
    const named = isHolderBelow ? holderWords(next) : words;
    const isOwn = NOTICE.test(wording) && named.every((word: string): boolean => holder.has(word));
    const namesHolder = holder.size > 0 && [...holder].every((word: string): boolean => named.includes(word));
    if (isOwn) replaced.add(at).add(isHolderBelow ? at + 1 : at);
    else isShared = true;
    if (isOwn || namesHolder) firstYear ??= YEAR.exec(wording.split(NOTICE)[1] ?? '')?.[0];
  }
  // Beside another holder's notice, the terms may be that holder's.
  if (replaced.size === 0 || isShared) return { firstYear, replaced };

  for (let [at] = replaced; at < wordings.length; ) {
    const end = replaced.has(at) || wordings[at] === '' ? at + 1 : sentenceEnd(wordings, at);
    const isTerms = LICENSE_TERMS.test(wordings.slice(at, end).join(' '));
    if (!isTerms && !replaced.has(at) && wordings[at] !== '' && !template.includes(wordings[at])) break;
    for (; at < end; at++) if (isTerms && wordings[at] !== '') replaced.add(at);
  }
  for (const [at, wording] of wordings.entries()) if (wording !== '' && template.includes(wording)) replaced.add(at);
  return { firstYear, replaced };
}
