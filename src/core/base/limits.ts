const KIB = 1024;
const MIB = 1024 * KIB;

/** Files up to this size are held whole, and their language is scanned. */
export const SCAN_LIMIT = 16 * MIB;

/** Larger texts go through the rules in windows of about this size. */
export const WINDOW_SIZE = 256 * KIB;

/** A larger file is asked whether it is foreign as soon as it has a suspect line, and a smaller one once it has a finding. */
export const LARGE_SIZE = 64 * KIB;

/** The longest line, and the largest file for the work that cannot go in windows. */
export const LINE_LIMIT = 128 * MIB;

/** How far a fix may lengthen the longest line. */
export const FIXED_LINE_LIMIT = 4 * LINE_LIMIT;

/** Past this many findings of one rule in one file, the rest are counted and not listed. */
export const LISTED_FINDINGS = 1000;

/** The most edits that a report gives for one finding. */
export const LISTED_EDITS = 100_000;

export const MAX_TAB_WIDTH = 256;

export const describeSize = (bytes: number): string => (bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / KIB} KiB`);
