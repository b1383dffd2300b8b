// What `--renormalize` does to one file. Nothing is read or written here.

import { findingsOf } from '../../../core/base/findings.js';
import { type Conversion, type FileSettings, type GitEnding, whenDecoded } from '../../../core/base/settings.js';
import { Skip } from '../../../core/base/skip.js';
import { sourceOf } from '../../../core/base/source.js';
import { takesForText, withGitEndings } from '../../../core/git/conversion.js';
import { statsOf } from '../../../core/git/text-stats.js';
import { Linter } from '../../../core/linter/linter.js';
import { neededEndingOf } from '../../../core/source/source-file.js';

export interface Copies {
  readonly blob: Buffer;
  readonly working: Buffer;
}

export interface Candidate extends Copies {
  readonly path: string;
  readonly conversion: Conversion;
  readonly settings: FileSettings;
}

/** Git takes out one CR at each `git add`, so `\r\r\n` would show as modified once more. */
function withoutCrlf(blob: Buffer): Buffer {
  const once = withGitEndings(blob, 'lf');
  return once.includes('\r\n')
    ? Buffer.from(
        once.toString('latin1').replace(/\r+\n?/g, (run) => (run.endsWith('\n') ? '\n' : run)),
        'latin1',
      )
    : once;
}

const converted = (bytes: Buffer, ending: GitEnding): Buffer => withGitEndings(withoutCrlf(bytes), ending);

/** The safe fix of `end_of_line`, and why it leaves something. */
function safeFix(path: string, settings: FileSettings, bytes: Buffer, ending: GitEnding): [Buffer, string?] {
  const { language, protect, ignore, workingEncoding } = settings;
  const own = { language, protect, ignore, workingEncoding, end_of_line: ending };
  const fix = new Linter({ settings: own, path, detail: { spared: true } }).checkAndFix(bytes);
  if (fix instanceof Skip) return [bytes, fix.reason];
  return [fix.output, findingsOf(fix.remaining).at(0)?.reason ?? fix.remaining.spared.at(0)?.reason];
}

/** The ending that the file has once it is checked out. Without an `eol` it may have either, so its type decides. */
const endingOnDisk = ({ path, conversion, settings, blob }: Candidate, otherwise = conversion.checkout): GitEnding =>
  conversion.setBy === 'eol' ? conversion.checkout : (neededEndingOf(path, sourceOf(blob), settings) ?? otherwise);

/** The working copy is the blob with CRs that git has added: it noted the file at this very size. */
export const isEarlierCheckout = ({ blob, working }: Copies, notedSize: number): boolean =>
  working.length === notedSize &&
  working.length > blob.length &&
  !blob.includes('\r\n') &&
  working.equals(withGitEndings(blob, 'crlf'));

/** The two copies with the endings that the attributes call for. Undefined where they have them. */
export function renormalized(candidate: Candidate): Copies | undefined {
  const { path, conversion, settings } = candidate;
  const isText = (bytes: Buffer): boolean => {
    const stats = statsOf([bytes]);
    return takesForText(conversion, stats) && !stats.hasNul;
  };
  if (!isText(candidate.blob)) return undefined;
  const blob = withoutCrlf(candidate.blob);
  let { working } = candidate;
  const { lf, crlf } = statsOf([working]);
  if (conversion.setBy === 'eol' || blob !== candidate.blob || (lf > 0 && crlf > 0)) {
    const ending = endingOnDisk(candidate);
    if (settings.workingEncoding) [working] = safeFix(path, settings, working, ending);
    else if (isText(working)) working = converted(working, ending);
  }
  return blob === candidate.blob && working.equals(candidate.working) ? undefined : { blob, working };
}

/** Why the file could mean something else with those endings. */
export function hazardOf(candidate: Candidate): string | undefined {
  const { path, settings, blob, working } = candidate;
  const ending = endingOnDisk(candidate, 'lf');
  // The working copy of a file that git has converted holds nothing that its blob does not.
  const isEdited = !settings.workingEncoding && !withoutCrlf(working).equals(withoutCrlf(blob));
  for (const bytes of isEdited ? [blob, working] : [blob]) {
    const [output, reason] = safeFix(path, whenDecoded(settings), bytes, ending);
    if (!output.equals(converted(bytes, ending))) return reason ?? 'its endings are spared';
  }
  return undefined;
}
