// Trimline's block in a `.gitattributes`. The bytes around it are the user's, and are copied.

import { InputError } from '../../core/base/errors.js';
import { BOMS, encodingByBom } from '../../core/encoding/bom.js';
import { encodeName } from '../../fs/names.js';

const BEGIN = '# BEGIN trimline';
const END = '# END trimline';
const HEADING = `${BEGIN}: "trimline init --gitattributes" rewrites this block. Lines below it win.`;

/** The user's text, one character a byte. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
  /** That of its first line, if it has one. */
  readonly newline?: string;
}

/** Where the block stands, or else the top. */
export function surroundingsIn(path: string, bytes: Buffer): Surroundings {
  const marked = encodingByBom(bytes);
  if ((marked && marked !== 'utf-8') || bytes.includes(0))
    throw new InputError('is not UTF-8, so git cannot read it: trimline fix converts it', path);
  const bom = marked ? BOMS[marked].length : 0;
  const text = bytes.toString('latin1');
  const newline = /\r?\n/.exec(text)?.[0];
  const lineAt = (marker: string, from: number): { start: number; end: number } | undefined => {
    const match = new RegExp(`^${marker}\\b.*\\r?\\n?`, 'm').exec(text.slice(from));
    return match ? { start: from + match.index, end: from + match.index + match[0].length } : undefined;
  };
  const begin = lineAt(BEGIN, bom);
  if (begin === undefined) {
    const gap = /^($|\r?\n)/.test(text.slice(bom)) ? '' : (newline ?? '\n');
    return { before: text.slice(0, bom), after: gap + text.slice(bom), newline };
  }
  const end = lineAt(END, begin.end);
  if (end === undefined) throw new InputError(`has "${BEGIN}" and no "${END}": add that line, or delete both`, path);
  return { before: text.slice(0, begin.start), after: text.slice(end.end), newline };
}

export const blockOf = (lines: readonly string[], newline: string): Buffer =>
  encodeName([HEADING, ...lines, END, ''].join(newline));

export const around = ({ before, after }: Surroundings, block: Buffer): Buffer =>
  Buffer.concat([Buffer.from(before, 'latin1'), block, Buffer.from(after, 'latin1')]);
