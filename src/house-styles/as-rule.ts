import { Buffer } from 'node:buffer';
import { ENDINGS } from '../core/base/bytes.js';
import { encodeWindow } from '../core/encoding/codec.js';
import { textOf } from '../core/encoding/profile.js';
import { unchangedCoding } from '../core/rules/charset.js';
import type { FileFacts } from '../core/source/source-file.js';

/** A file as the whole-file rules read it, and the way back to its own encoding and endings. */
export class Document {
  readonly text: string;
  private readonly encoding: 'utf8' | 'latin1';
  /** Each with its own ending. */
  private readonly lines: string[];

  constructor(private readonly file: FileFacts) {
    this.encoding = file.profile.firstInvalid < 0 ? 'utf8' : 'latin1';
    const raw = Buffer.concat([...textOf(file.source, file.profile)]).toString(this.encoding);
    this.lines = raw.split(file.isCrOnly ? /(?<=\r)/ : /(?<=\n)/);
    this.text = this.lines.map(withLf(file.isCrOnly)).join('');
  }

  /** Undefined where the file's encoding lacks a character. Lines at either end that did not change keep their bytes. */
  encode(text: string): Buffer | undefined {
    const { file, lines, encoding } = this;
    if (encoding === 'latin1' && /[^\0-\xff]/.test(text)) return undefined;
    const old = lines.map(withLf(file.isCrOnly));
    const fresh = text.split(/(?<=\n)/);
    const shorter = Math.min(old.length, fresh.length);
    let head = 0;
    while (head < shorter && old[head] === fresh[head]) head++;
    let tail = 0;
    while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
    const middle = fresh
      .slice(head, fresh.length - tail)
      .join('')
      .replaceAll('\n', ENDINGS[file.commonEnding]);
    const raw = lines.slice(0, head).join('') + middle + lines.slice(lines.length - tail).join('');
    const coding = unchangedCoding(file.profile);
    return Buffer.concat([coding.bom, encodeWindow(Buffer.from(raw, encoding), coding, true)]);
  }
}

const withLf =
  (isCrOnly: boolean) =>
  (line: string): string =>
    line.replace(isCrOnly ? /\r$/ : /(?<!\r)\r+\n$/, '\n');
