import { NO_BYTES } from '../../base/bytes.js';
import { BOOLEAN } from '../../base/settings.js';
import { BOMS } from '../../encoding/bom.js';
import { Oddity } from '../../simd/index.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceFile } from '../../source/source-file.js';
import type { SourceWindow } from '../../source/source-window.js';
import { failureOfBom, orderedCharset } from '../../source/type-needs.js';
import { AT_START, type BrokenRule, type Fault } from './broken-rule.js';
import { Strays } from './strays.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly misplaced_bom?: boolean;
  }
}

function findInEncoding(file: SourceFile): Fault | undefined {
  const { wide, bomLength, reading } = file.profile;
  if (wide || bomLength === 0 || reading || orderedCharset(file) === 'utf-8-bom') return undefined;
  const fails = failureOfBom(file);
  if (fails === undefined) return undefined;
  // Such a script still runs where the BOM is needed, as `powershell -File` runs it.
  const isSafe = file.hasShebang && !file.losesTextWithoutBom;
  const restriction = isSafe ? undefined : unsafeBecause('another of its readers may need the BOM');
  return { ...AT_START, message: `opens with a BOM: ${fails}`, coding: { bom: NO_BYTES }, restriction };
}

function* find(window: SourceWindow): Generator<Fault> {
  const { text } = window;
  const strays = new Strays(window);
  const restriction = unsafeBecause('the character may be meant');
  for (let start = text.indexOf(BOMS['utf-8']); start >= 0; start = text.indexOf(BOMS['utf-8'], start + 1)) {
    const end = start + BOMS['utf-8'].length;
    const fails = strays.failureAt({ point: 0xfeff, start, end });
    if (fails)
      yield { start, end, message: `a BOM inside the file ${fails}`, edits: [{ start, end, text: '' }], restriction };
  }
}

export const misplacedBom: BrokenRule = {
  id: 'misplaced_bom',
  summary: 'No byte order mark where it is read as text',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      "Three unseen bytes hide a #! line, are printed before PHP's headers, join the first name in .env, and stop many parsers. Joining files leaves them inside code.",
    mend: 'Run fix for a BOM before #!, and fix --unsafe for the rest. Have the editor save as "UTF-8" and not "UTF-8 with BOM".',
  },
  example: { settings: { misplaced_bom: true }, before: '\ufeff#!/bin/sh\n', after: '#!/bin/sh\n' },
  editsMidLine: true,
  rewritesContent: true,
  sharedWith: ['charset', 'no_invisible_characters'],
  suspects: (clues): boolean =>
    clues.needs.forbids
      ? (clues.oddities & Oddity.Bom) !== 0
      : clues.needs.strays !== undefined && clues.mayHaveInCode(Oddity.Bom),
  find,
  findInEncoding,
};
