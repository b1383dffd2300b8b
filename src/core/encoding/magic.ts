import type { Buffer } from 'node:buffer';

export const PATCH = 'a patch';

/** Formats that need not hold a NUL, yet break when their whitespace changes. */
const FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^%(PDF|FDF)-/, 'a PDF file'],
  [/^%!PS/, 'a PostScript file'],
  [/^\{\\rtf1/, 'an RTF file'],
  [/^(\x89PNG|GIF8[79]a|\xff\xd8\xff|P[456]\s+(#.*\s+)?\d+\s+\d+\s|#\?RADIANCE)/, 'an image'],
  [/^(PK\x03\x04|\x1f\x8b|!<arch>\n|BZh\d1AY&SY|7z\xbc\xaf|\xfd7zXZ|\x28\xb5\x2f\xfd|Rar!\x1a)/, 'an archive'],
  [/^WARC\/1\./, 'an archive'],
  [/^\x7fELF/, 'an executable'],
  [/^version https:\/\/git-lfs\.github\.com\/spec\//, 'a Git LFS pointer'],
  [/^(diff --git |From [0-9a-f]{40} Mon Sep 17)/, PATCH],
];

/** The first two bytes of each format above, so that other files cost one look-up. */
const OPENINGS = new Set(
  '%P %F %! {\\ \x89P GI \xff\xd8 P4 P5 P6 #? PK \x1f\x8b !< BZ 7z \xfd7 (\xb5 Ra WA \x7fE ve di Fr'
    .split(' ')
    .map((opening) => (opening.charCodeAt(0) << 8) | opening.charCodeAt(1)),
);

export function formatByMagic(head: Buffer): string | undefined {
  if (!OPENINGS.has((head[0] << 8) | head[1])) return undefined;
  const opening = head.toString('latin1', 0, 128);
  return FORMATS.find(([pattern]) => pattern.test(opening))?.[1];
}
