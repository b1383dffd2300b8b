// The rules edit a window of decoded text. A script that applies a report's edits has only the bytes of the file.

import { Buffer } from 'node:buffer';
import { isContinuation, NO_BYTES } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import type { FileEdit } from '../base/findings.js';
import { SCAN_LIMIT } from '../base/limits.js';
import { type Coding, decodeWindow, encodeWindow } from '../encoding/codec.js';
import { encodeLegacy } from '../encoding/legacy.js';
import { encodeWide } from '../encoding/wide.js';
import type { SourceFile } from './source-file.js';

/** Undefined for bytes that are not UTF-8, and so cannot stand in JSON. */
function textOf(bytes: Buffer | undefined): string | undefined {
  const text = bytes?.toString();
  return text !== undefined && bytes?.equals(Buffer.from(text)) ? text : undefined;
}

/** An edit that rewrites a whole text, without the bytes at either end that stay. */
function narrowed(old: Buffer, edit: Edit): Edit {
  if (typeof edit.text === 'string') return edit;
  let { start, end } = edit;
  const { text } = edit;
  let [from, to] = [0, text.length];
  for (; start < end && from < to && old[start] === text[from]; from++) start++;
  for (; from > 0 && (isContinuation(text[from]) || isContinuation(old[start])); from--) start--;
  for (; start < end && from < to && old[end - 1] === text[to - 1]; to--) end--;
  for (; to < text.length && isContinuation(text[to]); to++) end++;
  return { start, end, text: text.subarray(from, to) };
}

/** What the rules for the encoding have made of a file. */
export interface Storage {
  /** The legacy encoding that its windows are decoded from. */
  readonly legacy?: string;
  /** A finding offers to convert it from UTF-16 or UTF-32. */
  readonly mayLeaveWide?: boolean;
}

/** Where one window lies in its file. */
export class FileBytes {
  /** The latest offset that was asked about, in the window and in the file. Edits come in order. */
  private latest = { inWindow: 0, inFile: 0 };
  private readonly isVerbatim: boolean;

  /** `start` counts from after the BOM. */
  constructor(
    private readonly file: SourceFile,
    private readonly text: Buffer,
    private readonly start: number,
    private readonly storage: Storage,
  ) {
    this.isVerbatim = file.profile.wide === undefined && storage.legacy === undefined;
  }

  /** Where the next window starts. */
  get end(): number {
    return this.start + this.lengthUpTo(this.text.length);
  }

  /** None, unless all can be given. */
  editsOf(edits: Iterable<Edit>): FileEdit[] {
    const base = this.file.profile.bomLength + this.start;
    const inFile: FileEdit[] = [];
    for (const edit of edits) {
      const { start, end, text: inserted } = narrowed(this.text, edit);
      const text = this.storedText(inserted);
      // An insertion at the end would not overlap that conversion, and so add the old encoding to the new.
      if (text === undefined || (start === end && this.storage.mayLeaveWide)) return [];
      inFile.push({ start: base + this.lengthUpTo(start), end: base + this.lengthUpTo(end), text });
    }
    return inFile;
  }

  private storedText(inserted: Edit['text']): string | undefined {
    if (typeof inserted !== 'string') return textOf(this.stored(Buffer.from(inserted)));
    return this.isVerbatim && /^[\0-\x7f]*$/.test(inserted)
      ? inserted
      : textOf(this.stored(Buffer.from(inserted, 'latin1')));
  }

  private stored(piece: Buffer): Buffer | undefined {
    const { wide } = this.file.profile;
    const { legacy } = this.storage;
    return wide ? encodeWide(piece, wide) : legacy ? encodeLegacy(piece, legacy) : piece;
  }

  private lengthUpTo(offset: number): number {
    if (this.isVerbatim) return offset;
    const { inWindow, inFile } = offset < this.latest.inWindow ? { inWindow: 0, inFile: 0 } : this.latest;
    const piece = this.stored(this.text.subarray(inWindow, offset)) ?? NO_BYTES;
    this.latest = { inWindow: offset, inFile: inFile + piece.length };
    return this.latest.inFile;
  }
}

/** The change of a file's BOM or encoding as an edit. There is none towards an encoding other than UTF-8. */
export function editsOfCoding(file: SourceFile, coding: Coding): FileEdit[] {
  const { wide, bomLength } = file.profile;
  const keepsText = coding.from === undefined && coding.to === wide;
  if (!keepsText && (coding.to !== undefined || file.source.size > SCAN_LIMIT)) return [];
  const convert = (window: Buffer): Buffer => Buffer.from(encodeWindow(decodeWindow(window, coding), coding, !!wide));
  const text = textOf(Buffer.concat([coding.bom, ...(keepsText ? [] : Array.from(file.textWindows(), convert))]));
  return text === undefined ? [] : [{ start: 0, end: keepsText ? bomLength : file.source.size, text }];
}
