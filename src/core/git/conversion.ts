// What git stores and checks out for a file. This file is the model of git itself, which a property test holds to the
// real one; `verdict.ts` says what follows from it for the rules.

import { Buffer } from 'node:buffer';
import { CR, LF } from '../base/bytes.js';
import type { Conversion, GitEnding } from '../base/settings.js';
import { statsOf, type TextStats } from './text-stats.js';

/** A file's attributes and git's settings, as git reads them. */
export interface GitTerms {
  readonly text?: string | boolean;
  readonly eol?: string | boolean;
  readonly autocrlf?: boolean | 'input';
  /** `core.eol`, with `native` spelled out. */
  readonly coreEol?: string;
}

/** Undefined where git converts nothing. */
export function conversionOf({ text, eol, autocrlf, coreEol }: GitTerms): Conversion | undefined {
  if (text === false) return undefined;
  const isAuto = text === 'auto';
  if (eol === 'lf' || eol === 'crlf') return { isAuto, checkout: eol, setBy: 'eol', cause: `eol=${eol}` };
  const byConfig: GitEnding = (autocrlf ? autocrlf === true : coreEol === 'crlf') ? 'crlf' : 'lf';
  const setting = autocrlf === 'input' ? 'core.autocrlf = input' : 'core.autocrlf';
  if (!text) return autocrlf ? { isAuto: true, checkout: byConfig, setBy: 'config', cause: setting } : undefined;
  const cause = `${isAuto ? 'text=auto' : 'text'}${byConfig === 'lf' ? '' : ` with ${autocrlf ? setting : 'core.eol'}`}`;
  return { isAuto, checkout: byConfig, setBy: 'text', cause };
}

export const takesForText = ({ isAuto }: Conversion, { looksBinary }: TextStats): boolean => !(isAuto && looksBinary);

/** Each LF gets the ending. One CR before it counts as part of the old one, and any other CR stays. */
export function withGitEndings(bytes: Buffer, ending: GitEnding): Buffer {
  const { lf, crlf } = statsOf([bytes]);
  if ((ending === 'lf' ? crlf : lf) === 0) return bytes;
  const output = Buffer.allocUnsafe(bytes.length + (ending === 'lf' ? -crlf : lf));
  for (let from = 0, to = 0; from < bytes.length; from++) {
    const byte = bytes[from];
    if (byte === LF && ending === 'crlf') output[to++] = CR;
    if (byte !== CR || bytes[from + 1] !== LF) output[to++] = byte;
  }
  return output;
}

/** What `git add` stores. `replaced` is the blob that the index holds, whose CRLF turns automatic conversion off. */
export function toBlob(conversion: Conversion | undefined, bytes: Buffer, replaced?: Buffer): Buffer {
  if (conversion === undefined || !takesForText(conversion, statsOf([bytes]))) return bytes;
  const old = conversion.isAuto && replaced ? statsOf([replaced]) : undefined;
  return old && old.crlf > 0 && !old.looksBinary ? bytes : withGitEndings(bytes, 'lf');
}

/** What a checkout writes. It adds CRs, and never takes one out. */
export function toWorkingFile(conversion: Conversion | undefined, blob: Buffer): Buffer {
  if (conversion?.checkout !== 'crlf') return blob;
  const { crlf, looksBinary } = statsOf([blob]);
  return conversion.isAuto && (crlf > 0 || looksBinary) ? blob : withGitEndings(blob, 'crlf');
}
