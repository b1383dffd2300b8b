import type { GitEnding } from '../base/settings.js';
import { typeByName } from '../languages/index.js';

/** A pattern as a line of `.gitattributes` must spell it, where a blank would end it and `#` or `!` void the line. */
export function spelled(pattern: string): string {
  const plain = pattern.replace(/^[#!"]/, '\\$&');
  if (!/[ \t\r\n]/.test(plain)) return plain;
  return `"${plain.replace(/["\\]/g, '\\$&').replaceAll('\r', '\\r').replaceAll('\n', '\\n')}"`;
}

/** The pattern that matches this name or path and no other. */
export const literally = (name: string): string => name.replace(/[*?[\\]/g, '\\$&');

/** The pattern that matches this path from the folder of its `.gitattributes`, and at no other depth. */
export const anchored = (name: string): string => `/${literally(name)}`;

/** `*.ext`, for a name that has one. */
export function extensionPatternOf(name: string): string | undefined {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? `*${literally(name.slice(dot))}` : undefined;
}

/** With `text` alone, git would convert a binary or UTF-16 file of that name too. */
export const attributesFor = (ending: GitEnding): string => `text=auto eol=${ending}`;

/** The line that gives a file the ending that it needs: for its type if all of that need it, or else for its name. */
export function attributeLineFor(name: string, ending: GitEnding): string {
  const forType = typeByName(name)?.needsEnding === ending ? extensionPatternOf(name) : undefined;
  return `${spelled(forType ?? literally(name))} ${attributesFor(ending)}`;
}
