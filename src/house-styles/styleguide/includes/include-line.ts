import { type CLine, isBlank, trimStart } from '../c-lines.js';
import { GROUP } from './classify.js';

/** An `#include` with a literal name, live or behind `//`. */
export interface Include {
  /** The `//`, or a block comment, in front of the directive. */
  readonly prefix: string;
  readonly name: string;
  readonly isAngled: boolean;
  readonly suffix: string;
  readonly isCommentedOut: boolean;
  /** Marked NOLINT, so it stays as and where it is. */
  readonly isPinned: boolean;
}

const DIRECTIVE = /^#include[ \t]*(?:<([^>"\n]+)>|"([^>"\n]+)")/;

export function readInclude({ text, code, directive, isUnfinished }: CLine): Include | undefined {
  const isCommentedOut = isBlank(code);
  // A last line that ends in a backslash would take in whatever is sorted below it.
  if (isUnfinished || (directive !== 'include' && !isCommentedOut) || /\\\s*$/.test(text)) return undefined;
  const start = isCommentedOut ? (/^[ \t]*\/\/[ \t]*/.exec(text)?.[0].length ?? 0) : code.indexOf('#');
  const match = DIRECTIVE.exec(text.slice(start));
  if (!match) return undefined;
  return {
    prefix: trimStart(text.slice(0, start)),
    name: match[1] ?? match[2],
    isAngled: match[1] !== undefined,
    suffix: text.slice(start + match[0].length),
    isCommentedOut,
    isPinned: text.includes('NOLINT'),
  };
}

export function printInclude({ prefix, name, suffix }: Include, group: number): string {
  const isQuoted = group === GROUP.related || group === GROUP.project;
  return `${prefix}#include ${isQuoted ? `"${name}"` : `<${name}>`}${suffix}`;
}
