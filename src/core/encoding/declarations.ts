// How a file names its own encoding.

import type { Buffer } from 'node:buffer';

const REACH = 4096;

/** What the file's own readers go by. Group 1 is the encoding. */
const DECLARATIONS = [
  /^(?:.*\r?\n)?[ \t]*(?:#|;|%|--|\/[/*]|\.\.|<[!?]|.*-\*-).*?coding[:=][ \t]*([-\w.]+)/,
  /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([-\w.]+)/,
  /^\s*<.*?<meta\s[^<>]*charset\s*=\s*["']?([-\w.]+)/is,
  /^@charset\s+["']([-\w.]+)/m,
];

/** These may speak of the file, or of what it prints. That is reason to be careful, but not to read it that way. */
const MENTIONS = [
  /(?:<meta\s[^<>]*|Content-Type:.{0,40})charset\s*=|^=encoding\s|\{inputenc\}|pageEncoding=/im,
  /\b(?:vim?|ex):.{0,80}\b(?:fenc|fileencoding)=/,
];

export function declaredEncoding(head: Buffer): string | undefined {
  const opening = head.toString('latin1', 0, REACH);
  return DECLARATIONS.map((pattern) => pattern.exec(opening)?.[1]).find((name) => name !== undefined);
}

export function mayNameItsEncoding(head: Buffer): boolean {
  const opening = head.toString('latin1', 0, REACH);
  return [...DECLARATIONS, ...MENTIONS].some((pattern) => pattern.test(opening));
}
