// In C, PHP, the shell and their kin a string is its bytes, so converting the file changes its length, its hash and
// what it equals. Such a conversion is safe only if all that lies outside the comments stays as it is.

import { Buffer } from 'node:buffer';
import { nextLineAt } from '../../base/bytes.js';
import { describeSize, SCAN_LIMIT } from '../../base/limits.js';
import { type Coding, decodeWindow, encodeWindow } from '../../encoding/codec.js';
import { textOf } from '../../encoding/profile.js';
import type { Kind, Language } from '../../languages/types.js';
import { countByte } from '../../simd/index.js';
import { ByteScan } from '../../source/scan.js';
import type { SourceFile } from '../../source/source-file.js';
import { Tokens } from '../../source/tokens.js';

const WHAT: Readonly<Record<Kind, string>> = {
  code: 'a name or word',
  string: 'a string',
  regex: 'a regex',
  comment: 'the #! line',
  text: 'the text',
  unknown: 'what may be a string',
};

/** Steps through the bytes that the file's reader does not drop. */
class ReadBytes {
  at = -1;
  private readonly tokens: Tokens;
  private readonly shebangEnd: number;

  constructor(
    private readonly file: SourceFile,
    private readonly text: Buffer,
  ) {
    this.tokens = new Tokens(new ByteScan(file, text, file.separator));
    this.shebangEnd = text.toString('latin1', 0, 2) === '#!' ? nextLineAt(text, 0, file.separator) : 0;
  }

  get byte(): number | undefined {
    return this.text[this.at];
  }

  get kind(): Kind {
    return this.tokens.kindAt(this.at);
  }

  get line(): number {
    return countByte(this.text.subarray(0, this.at), this.file.separator) + 1;
  }

  advance(): void {
    do this.at++;
    while (this.at >= this.shebangEnd && this.at < this.text.length && this.kind === 'comment');
  }
}

export const mayHoldBytes = ({ isReadAsUnicode, isProse }: Language): boolean => !isReadAsUnicode && !isProse;

/** A server may run a page, a style sheet or a script of any name through PHP. */
function holdsPhp(file: SourceFile): boolean {
  for (const window of file.textWindows()) {
    if (window.includes('<?php') || window.includes('<?=')) return true;
  }
  return false;
}

/** Why converting the file could change a value in it. */
export function changeOfValue(file: SourceFile, coding: Coding): string | undefined {
  const { type, source, profile } = file;
  if (type.isProse) return undefined;
  if (!mayHoldBytes(type)) return holdsPhp(file) ? 'it holds PHP, where a string is its bytes' : undefined;
  if (type.kind === 'unknown')
    return 'the readers of an unknown type (see trimline_language) may need these very bytes';
  if (source.size > SCAN_LIMIT)
    return `converting may change the bytes of a string: ${type.name} is scanned only up to ${describeSize(SCAN_LIMIT)}`;
  const text = Buffer.concat(Array.from(textOf(source, profile), (piece): Buffer => Buffer.from(piece)));
  const before = new ReadBytes(file, text);
  const after = new ReadBytes(file, encodeWindow(decodeWindow(text, coding), coding, false));
  do {
    before.advance();
    after.advance();
  } while (before.byte === after.byte && before.byte !== undefined);
  if (before.byte === after.byte) return undefined;
  if ((before.byte ?? 0) < 0x80)
    return `half of a character reads as punctuation, so converting would move the end of a comment near line ${after.line}`;
  return `converting changes the bytes of ${WHAT[before.kind]} on line ${before.line}, and so its value in ${type.name}`;
}
