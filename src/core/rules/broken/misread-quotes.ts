// Windows PowerShell reads a script without a BOM in the system's code page, and takes curly quotes for straight ones.
// In windows-1252 and its kin, six of the bytes that UTF-8 uses within a character are such quotes.

import { Buffer } from 'node:buffer';
import { isContinuation, type Range } from '../../base/bytes.js';
import { Scan } from '../../source/scan.js';
import type { SourceFile } from '../../source/source-file.js';
import { Tokens } from '../../source/tokens.js';

const QUOTES: Readonly<Record<number, string>> = { 130: "'", 145: "'", 146: "'", 132: '"', 147: '"', 148: '"' };
const LETTER = 0x78;

/** The character whose misreading moves the bounds of a string, if there is one. */
export function misreadQuoteIn(file: SourceFile): Range | undefined {
  const { head } = file.profile;
  const quotes: number[] = [];
  for (let at = 0; at < head.length; at++) if (head[at] > 0x80 && head[at] in QUOTES) quotes.push(at);
  if (quotes.length === 0) return undefined;

  const tokensWith = (count: number): Tokens => {
    const text = Buffer.from(head.map((byte) => (byte < 0x80 ? byte : LETTER)));
    for (const at of quotes.slice(0, count)) text.write(QUOTES[head[at]], at);
    return new Tokens(new Scan(file, text, file.separator));
  };
  const meant = tokensWith(0);
  const isMisread = (count: number): boolean => {
    const read = tokensWith(count);
    return head.some((_, at) => read.kindAt(at) !== meant.kindAt(at));
  };
  if (!isMisread(quotes.length)) return undefined;

  let harmless = 0;
  for (let harmful = quotes.length; harmful - harmless > 1; ) {
    const middle = (harmless + harmful) >>> 1;
    if (isMisread(middle)) harmful = middle;
    else harmless = middle;
  }
  let [start, end] = [quotes[harmless], quotes[harmless]];
  while (isContinuation(head[start])) start--;
  while (isContinuation(head[end])) end++;
  return { start, end };
}
