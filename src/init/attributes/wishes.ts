// What each file of the tree needs from git.

import fs from 'node:fs';
import type { Resolved } from '../../config/cascade.js';
import type { Notices } from '../../core/base/notices.js';
import { type FileSettings, PREFIX } from '../../core/base/settings.js';
import { Skip } from '../../core/base/skip.js';
import { firstChunk, type Source } from '../../core/base/source.js';
import { statsOf } from '../../core/git/text-stats.js';
import { neededEndingOf } from '../../core/source/source-file.js';
import { isMissing, noticeOf } from '../../fs/errors.js';
import { fileSource } from '../../fs/file-source.js';
import { fsPath } from '../../fs/names.js';
import { nameOf, parentOf } from '../../fs/paths.js';
import { storedWithCrlfAmong } from '../../runner/endings/blob-check.js';
import { keepsItsEndings, skipOf } from '../../runner/endings/kept-bytes.js';
import { FileLinters } from '../../runner/file-linter.js';
import type { MetFile } from '../../runner/run-context.js';
import type { Attributes } from '../../walk/attributes/index.js';
import type { Folders } from '../../walk/folders.js';
import { type Treatment, treatmentFor } from './treatment.js';

export interface Wish {
  readonly path: string;
  /** As the user's own lines set them. */
  readonly attributes: Attributes;
  /** Left out for a file that is skipped. */
  readonly settings?: FileSettings;
  /** The best first. */
  readonly accepts: readonly Treatment[];
  /** Its config or its type asks for that ending. Otherwise it is only to stay as it is. */
  readonly isRequired?: boolean;
}

type Terms = Pick<Wish, 'accepts' | 'isRequired'>;

const ANY_TEXT: Terms = { accepts: ['native', 'lf', 'crlf', 'unset'] };
const KEEP_LF: Terms = { accepts: ['lf', 'exact', 'unset'] };
/** Under `-text`, the next `git add` would store the CRs that this checkout has added. */
const KEEP_LF_IN_BLOB: Terms = { accepts: ['lf', 'unset'] };
const KEEP_CRLF: Terms = { accepts: ['exact', 'unset'] };

function termsByConfig(path: string, source: Source, resolved: Resolved, isLeftAlone: boolean): Terms {
  const { assignments, origins, settings } = resolved;
  const assignment = assignments.get(`${PREFIX}end_of_line`) ?? assignments.get('end_of_line');
  const origin = origins.get('end_of_line');
  const treatment = assignment && !isLeftAlone ? treatmentFor(assignment) : undefined;
  const asked = treatment === 'lf' || treatment === 'crlf' ? treatment : undefined;
  const needed = neededEndingOf(path, source, settings);
  const ending = origin?.kind === 'section' && !origin.isBroad ? (asked ?? needed) : (needed ?? asked);
  return ending ? { accepts: [ending], isRequired: true } : ANY_TEXT;
}

/** Undefined for a file that no line of the block could change. */
function termsOf(file: MetFile, attributes: Attributes, folders: Folders, linters: FileLinters): Terms | undefined {
  const { path, config } = file;
  const stats = fs.lstatSync(fsPath(path));
  if (!stats.isFile() || attributes.filter?.value === 'lfs') return undefined;
  if (attributes.text?.value === false && config instanceof Skip) return { accepts: ['exact'] };
  const source = fileSource(path, stats.size);
  // Where the user's line says `text`, an `eol=crlf` of ours would have git put CRs into a binary file.
  if (firstChunk(source).includes(0) && !attributes['working-tree-encoding']?.value)
    return attributes.text?.value === true ? { accepts: ['lf', 'native', 'unset'] } : undefined;
  const skip = skipOf(path, config, source, linters);
  if (!keepsItsEndings(skip)) {
    return termsByConfig(path, source, folders.resolve(path), skip !== undefined);
  }
  const { lf, crlf, looksBinary } = statsOf(source.chunks());
  return looksBinary || lf + crlf === 0 ? undefined : crlf > 0 ? KEEP_CRLF : KEEP_LF;
}

export function wishesOf(files: readonly MetFile[], folders: Folders, notices: Notices): Wish[] {
  const linters = new FileLinters({}, (warning) => notices.warn(warning));
  const wishes = files.flatMap((file): Wish[] => {
    const { path, config } = file;
    try {
      const attributes = folders.at(parentOf(path)).attributesOf(nameOf(path));
      const terms = termsOf(file, attributes, folders, linters);
      return terms
        ? [{ path, attributes, settings: config instanceof Skip ? undefined : config.settings, ...terms }]
        : [];
    } catch (error) {
      if (!isMissing(error)) notices.warn(noticeOf(error, path));
      return [];
    }
  });
  // What is to be kept is the blob, and not the CRs that this machine's git has added to it.
  const tracked = wishes.filter(
    ({ path, accepts }) => accepts === KEEP_CRLF.accepts && folders.at(parentOf(path)).repository?.tracks(path, false),
  );
  const stored = storedWithCrlfAmong(folders, tracked);
  const converted = new Set(tracked.filter(({ path }) => !stored.has(path)));
  return wishes.map((wish) => (converted.has(wish) ? { ...wish, ...KEEP_LF_IN_BLOB } : wish));
}
