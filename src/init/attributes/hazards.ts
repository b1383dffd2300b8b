// The config has the last word on a file's ending, but git applies it with no look at strings. So the user is told.

import fs from 'node:fs';
import { LINE_LIMIT } from '../../core/base/limits.js';
import type { Notice } from '../../core/base/notices.js';
import type { Conversion } from '../../core/base/settings.js';
import { anchored, attributesFor, spelled } from '../../core/git/attribute-line.js';
import { conversionOf } from '../../core/git/conversion.js';
import { statsOf } from '../../core/git/text-stats.js';
import { attempt } from '../../fs/errors.js';
import { fsPath } from '../../fs/names.js';
import { relativePath } from '../../fs/paths.js';
import { hazardOf } from '../../runner/endings/renormalize/plan.js';
import type { Wish } from './wishes.js';

const TO_CRLF = conversionOf({ text: 'auto', eol: 'crlf' }) as Conversion;

function hazardIn({ path, settings = {} }: Wish): string | undefined {
  if (fs.statSync(fsPath(path)).size > LINE_LIMIT) return undefined;
  const bytes = fs.readFileSync(fsPath(path));
  const { crlf, looksBinary } = statsOf([bytes]);
  if (crlf > 0 || looksBinary) return undefined;
  return hazardOf({ path, settings, conversion: TO_CRLF, blob: bytes, working: bytes });
}

/** For each of the files that the block is to give CRLF, if that may change its meaning. */
export function crlfHazards(wishes: readonly Wish[], cwd: string): Notice[] {
  return wishes.flatMap((wish) => {
    const hazard = attempt(() => hazardIn(wish));
    if (hazard === undefined) return [];
    const line = `${spelled(anchored(relativePath(cwd, wish.path)))} ${attributesFor('lf')}`;
    const message = `gets CRLF in every clone, which may change it (${hazard}); to keep LF, put "${line}" last in .gitattributes`;
    return { path: wish.path, message };
  });
}
