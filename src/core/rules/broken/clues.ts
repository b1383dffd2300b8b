import { Buffer } from 'node:buffer';
import { LF } from '../../base/bytes.js';
import type { Needs } from '../../languages/needs.js';
import type { Language } from '../../languages/types.js';
import { ContentFlags, type FilterQuery, LineFilter, odditiesOf, pickLines, picksInText } from '../../simd/index.js';

const NO_NEEDS: Needs = {};
const NON_ASCII: FilterQuery = { filters: LineFilter.NonAscii };

/** A string with nothing in it that could be expanded. */
const PLAIN_STRING = /"(?:[^"\\${]|\\.){0,2000}"|'(?:[^'\\${]|\\.){0,2000}'/;
/** For the formats that forbid characters, none of which expands anything. */
const ANY_STRING = /"(?:[^"\\]|\\.){0,2000}"/;
const STARRED_LINE = /^\s*\/?\*+ (?!.*\*\/.)/;
/** In YAML, a quote that opens no value. */
const QUOTATION = /\w[,.]? \xe2\x80[\x98\x9c]|\xe2\x80[\x99\x9d]/;

const harmlessByType = new Map<Language, RegExp>();

function harmlessIn(type: Language): RegExp {
  const { lineComment, blockComment, needs } = type;
  const parts = [
    (needs?.forbids ? ANY_STRING : PLAIN_STRING).source,
    // Neither a `#!` line nor an attribute, such as PHP's `#[…]`.
    lineComment && `(?:^|\\s)${lineComment.replace(/\W/g, '\\$&')}(?![![]).*`,
    blockComment?.[0] === '/*' && `${STARRED_LINE.source}.*`,
    needs?.strays?.only === 'scanner' && QUOTATION.source,
  ];
  const harmless = harmlessByType.get(type) ?? new RegExp(parts.filter(Boolean).join('|'), 'g');
  harmlessByType.set(type, harmless);
  return harmless;
}

/** What the kernel and the catalog say of some whole lines of a file, with no scan. */
export class Clues {
  readonly needs: Needs;
  /** The `Oddity`s of its characters. */
  readonly oddities: number;

  constructor(
    readonly text: Buffer,
    readonly flags: number,
    readonly type: Language,
    /** Otherwise the file has more text, which may hold the other half of a fault. */
    readonly isWhole: boolean,
    readonly isUtf8 = true,
  ) {
    this.needs = type.needs ?? NO_NEEDS;
    this.oddities = flags & ContentFlags.NonAscii ? odditiesOf(text) : 0;
  }

  has(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }

  hasLine(query: FilterQuery): boolean {
    return picksInText(this.text, query);
  }

  /** Whether one of the lines that the query picks passes the test. Its characters are its bytes. */
  someLine(query: FilterQuery, test: (line: string) => boolean): boolean {
    const lines: string[] = [];
    const { text } = this;
    pickLines({ text, separator: LF }, query, ({ start, end }) => lines.push(text.toString('latin1', start, end)));
    return lines.some(test);
  }

  /** Whether such a character stands on some line outside what is plainly a comment or a string. */
  mayHaveInCode(oddities: number): boolean {
    if (!(this.oddities & oddities)) return false;
    const harmless = harmlessIn(this.type);
    return this.someLine(
      NON_ASCII,
      (line) => (odditiesOf(Buffer.from(line.replace(harmless, ' '), 'latin1')) & oddities) !== 0,
    );
  }
}
