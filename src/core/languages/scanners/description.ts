/** How an entry of the catalog describes its strings and comments. `generic/described.ts` makes a scanner of that. */

import type { QuoteSyntax } from '../toolkit/quotes.js';
import type { Kind } from '../types.js';

/** `toolkit/token-rules.ts` and `markdown/doc-comments.ts` define them. */
export type SharedToken =
  | 'shebang'
  | 'character'
  | 'primes'
  | 'backtickName'
  | 'backslash'
  | 'hashedString'
  | 'hashedBytes'
  | 'docLines'
  | 'docBlocks';

/**
 * Openers between spaces, or a pattern with no capturing group, and how the string or comment goes on. Its closer mirrors
 * the opener unless it is named. With a kind, the opener is the whole token. An `escape` hides the next character.
 */
export type OwnToken = readonly [
  opens: string | RegExp,
  rest?: Partial<QuoteSyntax> | ((opener: string) => Partial<QuoteSyntax>) | Kind | 'escape',
];

/** The entry's own `lineComment` and `blockComment` need no mention. */
export interface Description {
  /** Of those that match at one place the earliest wins: the shared tokens, then its own, then its comments. */
  readonly shared?: readonly SharedToken[];
  readonly tokens?: readonly OwnToken[];
  /** More comments, between spaces. `(*…*)` gives an opener and its closer. */
  readonly comments?: string;
  readonly commentsNest?: boolean;
  /** Literals that hide the delimiters of a comment. */
  readonly hidesInComments?: QuoteSyntax['hides'];
  /** A string keeps the bytes of its line endings. */
  readonly isVerbatim?: boolean;
  /** Given where indentation is syntax. */
  readonly offside?: { readonly forbidsTabs?: boolean };
}

export interface DescribedHeredoc {
  readonly opens: RegExp;
  /** Matches the opener, a line feed, and a line up to the end of its terminator, which it finds by a backreference. */
  readonly ends: RegExp;
}

/** The short form, for a language of which only the strings are known. Its lists are written as `comments` is. */
export interface Literals extends Description {
  /** May span lines, and a backslash hides the next character. */
  readonly escaped?: string;
  /** May span lines, and has no escapes. */
  readonly raw?: string;
  /** Ends with its line. */
  readonly oneLine?: string;
  /** As `escaped`, and `hole` opens code in them. */
  readonly interpolated?: string;
  readonly hole?: string;
  readonly heredoc?: DescribedHeredoc;
}
