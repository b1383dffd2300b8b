// Naming a folder takes it in, and in `trimline fix *` it is the shell that names them all.

import { type Notice, Notices } from '../../core/base/notices.js';
import { Skip } from '../../core/base/skip.js';
import { nearest, prefixOf } from '../../fs/paths.js';
import { ANY_NAME } from '../../walk/foreign/claim.js';
import { Walker, type WalkOptions } from '../../walk/walker.js';

/** A notice for each of the named folders from which the run has taken files that a walk would have left. */
export function namedFolders(options: WalkOptions, folders: readonly string[], taken: readonly string[]): Notice[] {
  const unnamed = new Walker(options, new Notices());
  const reasonToLeave = (path: string): string | undefined => {
    const outcome = unnamed.configOnDisk(path, false);
    return (outcome instanceof Skip ? outcome : outcome.leftAlone)?.reason;
  };
  // Most named folders are the project's own, and their files need not be judged twice.
  const suspects = new Set(folders.filter((folder) => reasonToLeave(prefixOf(folder) + ANY_NAME)));
  if (suspects.size === 0) return [];
  const found = new Map<string, { readonly reason: string; count: number }>();
  for (const path of taken) {
    const folder = nearest(path, (each) => (suspects.has(each) ? each : undefined));
    const reason = folder && reasonToLeave(path);
    if (!reason) continue;
    const entry = found.get(folder) ?? { reason, count: 0 };
    entry.count++;
    found.set(folder, entry);
  }
  return Array.from(found, ([path, { reason, count }]) => {
    const files = count === 1 ? '1 file' : `${count} files`;
    const why = reason.replace(/(, in .*\/)? \([^()]* takes it in\)$/, '');
    return { path, message: `taken in only because it is named: a run on . leaves ${files} here alone (${why})` };
  });
}
