// Which line endings pass where git converts them, so that every clone of a commit gets one verdict.

import type { Conversion, FileSettings, GitEnding } from '../base/settings.js';
import { takesForText } from './conversion.js';
import { endsAllIn, type TextStats } from './text-stats.js';

/** What is known of a text beyond its settings and its bytes. */
export interface Provenance {
  /** It is what git stores, and not a working file. */
  readonly isBlob?: boolean;
  /** The index holds the file with CRLF. Left out until git has been asked. */
  readonly isStoredWithCrlf?: boolean;
  /** A flag has asked a fix for `end_of_line`, whatever git would do. */
  readonly isEndingOrdered?: boolean;
}

export interface Verdict {
  /** The ending that holds in place of `end_of_line`. */
  readonly ending?: GitEnding;
  /** The file passes by what git does on this machine, and `end_of_line` asks for the other ending. */
  readonly isUnenforced?: boolean;
  /** Only this machine's git has given it CRLF, which is no fault of the commit's. */
  readonly isCrlfHereOnly?: boolean;
}

const AS_CONFIGURED: Verdict = {};

/** Some clones get CRLF and others LF. The index then tells a CRLF that git has added from one that it stores. */
export const addsCrHere = (conversion: Conversion | undefined): boolean =>
  conversion?.checkout === 'crlf' && conversion.setBy !== 'eol';

/** Whether `end_of_line` names one ending, as `auto` and `first` do not. */
export const namesEnding = ({ end_of_line: wanted }: FileSettings): boolean =>
  wanted !== undefined && wanted !== 'auto' && wanted !== 'first';

/** Its `eol` attribute gives it another ending than `end_of_line` names. */
export const isContradicted = (settings: FileSettings): boolean =>
  settings.conversion?.setBy === 'eol' &&
  namesEnding(settings) &&
  settings.end_of_line !== settings.conversion.checkout;

/** Whether the endings are all that `end_of_line` asks for. */
export function meets(wanted: FileSettings['end_of_line'], stats: TextStats): boolean {
  if (wanted === undefined) return true;
  if (wanted === 'cr') return stats.lf + stats.crlf === 0;
  return (stats.lf === 0 && wanted !== 'lf') || (stats.crlf === 0 && wanted !== 'crlf');
}

export function verdictOn(stats: TextStats, settings: FileSettings, provenance: Provenance): Verdict {
  const { conversion, end_of_line: wanted } = settings;
  const { isBlob, isStoredWithCrlf = isBlob, isEndingOrdered } = provenance;
  // Git does not see the line endings of UTF-16, even where it is told that the file is text.
  if (conversion === undefined || stats.hasNul || !takesForText(conversion, stats)) return AS_CONFIGURED;
  if (isBlob && stats.crlf === 0) return wanted === 'crlf' ? { ending: 'lf' } : AS_CONFIGURED;
  if (isEndingOrdered && !isBlob) return AS_CONFIGURED;
  const { checkout: ending, setBy } = conversion;
  if (setBy === 'eol') {
    const isOneLine = stats.lf + stats.crlf + stats.cr === 0;
    return isOneLine || !meets(wanted, stats) ? { ending } : AS_CONFIGURED;
  }
  const isCrlfHereOnly = ending === 'crlf';
  if (!endsAllIn(stats, ending) || (isCrlfHereOnly && isStoredWithCrlf)) return AS_CONFIGURED;
  return meets(wanted, stats) || wanted === 'cr' ? { isCrlfHereOnly } : { ending, isUnenforced: true, isCrlfHereOnly };
}

const variants = { lf: new WeakMap<FileSettings, FileSettings>(), crlf: new WeakMap<FileSettings, FileSettings>() };

/** The settings under the verdict. What a type needs outranks git's ending, as it does a broad section's. */
export function settingsUnder({ ending }: Verdict, settings: FileSettings): FileSettings {
  if (ending === undefined) return settings;
  const variant = variants[ending].get(settings) ?? {
    ...settings,
    end_of_line: ending,
    broad: [...(settings.broad ?? []), 'end_of_line'],
  };
  variants[ending].set(settings, variant);
  return variant;
}
