// Compiled into both the kernel and its loader, so the two cannot disagree.

/** What a whole text holds. */
export enum ContentFlags {
  Nul = 1,
  NonAscii = 2,
  CarriageReturn = 4,
  BlankBeforeLf = 8,
  /** A control character other than a tab, an LF or a CR. */
  Control = 16,
  /** A line opens with seven `<`. */
  ConflictMarker = 32,
}

/** How many low bits of a number the `ContentFlags` take. */
export const FLAG_BITS = 8;
export const ALL_FLAGS = (1 << FLAG_BITS) - 1;

/** The characters beyond ASCII that can break a file. */
export enum Oddity {
  Space = 1,
  ZeroWidth = 2,
  Quote = 4,
  Dash = 8,
  Control = 16,
  Bom = 32,
  /** A bidi control, a tag character or a run of variation selectors. */
  Hidden = 64,
  Mojibake = 128,
}

/** Which lines a rule wants to see. A filter may pick too many lines, never too few. */
export enum LineFilter {
  Every = 1,
  TrailingBlank = 2,
  SpaceBeforeTab = 4,
  SpaceAfterTab = 8,
  OpeningTab = 16,
  /** The line opens with at least a given number of spaces. */
  OpeningSpaces = 32,
  Tab = 64,
  /** A vertical tab or a form feed. */
  Control = 128,
  NonAscii = 256,
  /** Nothing but spaces and tabs. */
  Blank = 512,
  /** A tab after something other than a line ending or another tab. */
  InnerTab = 1024,
  /** The line opens with a space, and no backslash ends the line above. */
  UncontinuedSpace = 2048,
}

/** How many open brackets are followed, and how many numbers each takes. */
export const BRACKET_DEPTH = 64;
export const BRACKET_FIELDS = 4;

/** Records fill the start of the memory, and the open brackets come after them. */
export const RECORD_FIELDS = 4;
export const RECORD_ROOM = 2048;
export const STACK = RECORD_ROOM * RECORD_FIELDS * 4;
