/** What many entries share. */
import { scanner } from '../scanners/index.js';
import type { Language, Readers } from '../types.js';

type Traits = Omit<Language, 'name'>;

export const FREE: Traits = { hasFreeIndentation: true };
export const HASH: Traits = { lineComment: '#' };
export const SLASHES: Traits = { lineComment: '//', blockComment: ['/*', '*/'] };
export const DASHES: Traits = { lineComment: '--', blockComment: ['{-', '-}'] };
export const TAGS: Traits = { blockComment: ['<!--', '-->'] };
export const FREE_HASH: Traits = { ...FREE, ...HASH };
export const FREE_SLASHES: Traits = { ...FREE, ...SLASHES };
export const FREE_ML: Traits = { ...FREE, blockComment: ['(*', '*)'] };

/** Its code is known from its literals, and holds no word with a space or sign beyond ASCII. */
export const STRICT_WORDS: Traits = { knowsEveryLiteral: true, hasStrictWords: true };

/** No string spans lines but a raw one of C++, or one that a backslash continues. */
export const LIKE_C: Traits = { ...FREE_SLASHES, load: scanner('c', 'scanC') };
/** Only a backslash at the end of a line matters. */
export const CONTINUED: Traits = { load: scanner('continuedLines', 'scanContinuations') };
/** Its indentation is known to mean nothing, and its strings are left to the general scanner. */
export const CAUTIOUS: Traits = { load: scanner('cautious', 'scanCautiously') };

export const UNICODE: Traits = { isReadAsUnicode: true };
export const TAKE_BOM: Readers = { accept: 'bom' };
export const TAKE_UTF16: Readers = { accept: 'utf-16' };
export const WINDOWS_TOOLS: Readers = { accept: 'utf-16', goByBom: 'all' };
