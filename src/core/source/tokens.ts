import { SCAN_LIMIT } from '../base/limits.js';
import { coarseKinds } from '../languages/toolkit/coarse-kinds.js';
import type { Kind, Kinds, Language } from '../languages/types.js';
import type { Scan } from './scan.js';

const everywhere = (kind: Kind): Kinds => ({ at: (): Kind => kind });

/** Plain text is `text` and a file of unknown type `unknown`, in whatever piece. */
export const kindsNeedWholeText = (type: Language): boolean => type.kind === undefined;

function kindsOf(scan: Scan): Kinds {
  const { type, source } = scan.file;
  if (type.kind === 'text') return everywhere('text');
  // A window may begin inside anything.
  if (type.kind === 'unknown' || scan.partial || source.size > SCAN_LIMIT) return everywhere('unknown');
  scan.includeKinds();
  const { kinds } = scan.syntax;
  if (kinds === undefined) return coarseKinds(scan.readings()[0], type, scan.syntax);
  if (type.knowsEveryLiteral) return kinds;
  return {
    at(offset: number): Kind {
      const kind = kinds.at(offset);
      return kind === 'code' || kind === 'text' ? 'unknown' : kind;
    },
  };
}

/** Tells what each byte of a window is to the file's reader, whether or not protection is on. */
export class Tokens {
  private kinds: Kinds | undefined;

  constructor(private readonly scan: Scan) {}

  kindAt(offset: number): Kind {
    this.kinds ??= kindsOf(this.scan);
    return this.kinds.at(offset);
  }
}
