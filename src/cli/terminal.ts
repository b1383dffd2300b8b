import fs from 'node:fs';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.js';
import { NO_BYTES } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import { attempt, causeOf, codeOf } from '../fs/errors.js';
import { IS_WINDOWS } from '../fs/paths.js';
import { pause } from '../fs/pause.js';
import * as libraries from '../libraries.js';
import { noticeLine } from '../report/escape.js';

const FLUSH_SIZE = 64 * 1024;
/** The most bytes of UTF-8 that one UTF-16 unit of a string can take. */
const MOST_BYTES_PER_UNIT = 3;

export function isTerminal(descriptor: number): boolean {
  // Loading `tty` takes a few milliseconds, which a run into a pipe, a file or /dev/null is spared.
  const stats = IS_WINDOWS ? undefined : attempt(() => fs.fstatSync(descriptor));
  if (stats && (!stats.isCharacterDevice() || stats.rdev === attempt(() => fs.statSync('/dev/null').rdev)))
    return false;
  return libraries.tty().isatty(descriptor);
}

/** Writes without Node's streams, so it waits for a slow reader, and nothing is left unwritten at exit. */
export class Output {
  /** The reader has gone, as `head` does. That is no error. */
  isClosed = false;
  private text = '';
  /** Reused, since fresh memory for each block of a long report costs more than its encoding. */
  private encoded = NO_BYTES;

  constructor(readonly descriptor: 1 | 2) {}

  readonly write = (text: string): void => {
    this.text += text;
    if (this.text.length >= FLUSH_SIZE || this.descriptor === 2) this.flush();
  };

  flush(): void {
    const { text } = this;
    this.text = '';
    if (text === '') return;
    // A Windows console shows Unicode only through Node's own stream.
    if (IS_WINDOWS && isTerminal(this.descriptor)) process[this.descriptor === 1 ? 'stdout' : 'stderr'].write(text);
    else this.writeBytes(this.encode(text));
  }

  private encode(text: string): Buffer {
    const most = text.length * MOST_BYTES_PER_UNIT;
    if (this.encoded.length < most) this.encoded = Buffer.allocUnsafe(most);
    return this.encoded.subarray(0, this.encoded.write(text));
  }

  writeBytes(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length && !this.isClosed; ) {
      try {
        done += fs.writeSync(this.descriptor, bytes, done);
      } catch (error) {
        const code = codeOf(error);
        if (code === 'EAGAIN') pause(1);
        else this.isClosed = true;
        if (code !== 'EAGAIN' && code !== 'EPIPE' && code !== 'EOF' && code !== 'ECONNRESET' && this.descriptor === 1) {
          throw new InputError(`cannot write to standard output: ${causeOf(error)}`);
        }
      }
    }
  }
}

export const stdout = new Output(1);
export const stderr = new Output(2);

/** `flag` is `--color` or `--no-color`. picocolors alone would colour a pipe on CI, and for `FORCE_COLOR=0`. */
export function colorsFor(output: Output, flag: boolean | undefined): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const byEnvironment = NO_COLOR ? false : FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : undefined;
  return picocolors.createColors(flag ?? byEnvironment ?? (TERM !== 'dumb' && isTerminal(output.descriptor)));
}

export interface Voice {
  readonly color?: boolean;
  readonly quiet?: boolean;
}

/** Prints warnings and errors on stderr, one line each. */
export function printNotices(
  notices: { warnings?: readonly Notice[]; errors?: readonly Notice[] },
  voice: Voice = {},
): void {
  const { warnings = [], errors = [] } = notices;
  if (warnings.length + errors.length === 0) return;
  const { yellow, red } = colorsFor(stderr, voice.color);
  for (const warning of voice.quiet ? [] : warnings) stderr.write(`${yellow('warning:')} ${noticeLine(warning)}\n`);
  for (const error of errors) stderr.write(`${red('error:')} ${noticeLine(error)}\n`);
}

export const announceWait = (): void => stderr.write('Waiting for another trimline run in this project…\n');
