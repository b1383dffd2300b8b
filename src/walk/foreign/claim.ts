import { Skip } from '../../core/base/skip.js';
import type { FolderRow, Row } from './table.js';

/** One reason to leave a file alone. */
export interface Claim {
  readonly skip: Skip;
  /** Only `trimline_ignore = false` takes the file in. */
  readonly isFirm?: boolean;
  readonly isWatched?: boolean;
  /** The name, in lower case, of the folder that gives the reason. */
  readonly folderName?: string;
  readonly row?: FolderRow;
}

/** A name that only a pattern for a whole folder matches. */
export const ANY_NAME = '\x01';

export const skipOf = ({ kind, what }: Row): Skip =>
  new Skip(`${what} (trimline_ignore = false takes it in)`, true, kind);

export const claimOf = (row: Row): Claim => ({ skip: skipOf(row), isFirm: row.isFirm, isWatched: row.isWatched });

/** `shownPath` is the folder's path as reports show it. */
export function folderClaimOf(row: Row, name: string, shownPath: string): Claim {
  if (row.isFirm) return claimOf(row);
  const reason = `${row.what}, in ${shownPath}/ (naming that folder or trimline_ignore = false takes it in)`;
  return { skip: new Skip(reason, true, row.kind), folderName: name.toLowerCase() };
}
