import { LF, nextLineAt, TAB } from '../../base/bytes.js';
import type { Edit } from '../../base/edits.js';
import { BOOLEAN } from '../../base/settings.js';
import { utf16RunsIn } from '../../encoding/stray-nuls.js';
import { ContentFlags, type FilterQuery, LineFilter, Oddity } from '../../simd/index.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import { codeOf } from '../utils/characters.js';
import type { BrokenRule, Fault } from './broken-rule.js';
import type { Clues } from './clues.js';
import { ESCAPE, type Stray, Strays } from './strays.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly stray_characters?: boolean;
  }
}

const INNER_TAB: FilterQuery = { filters: LineFilter.InnerTab };
const CONTROL_IN_CODE = /[\x01-\x08\x0e-\x1f\x7f]/;
const MAY_BE_MEANT = unsafeBecause('what was meant in its place is a guess');

function suspects(clues: Clues): boolean {
  const { strays, forbids } = clues.needs;
  if (strays === undefined) return false;
  if (!clues.isUtf8 || clues.has(ContentFlags.Nul) || clues.oddities & Oddity.Control) return true;
  if (clues.has(ContentFlags.Control) && (forbids || CONTROL_IN_CODE.test(clues.text.toString('latin1')))) return true;
  return (
    clues.mayHaveInCode(strays.rejects & ~Oddity.Bom) ||
    (forbids?.includesTabs === true &&
      clues.someLine(INNER_TAB, (line) => line.slice(line.indexOf('"'), line.lastIndexOf('"')).includes('\t')))
  );
}

/** Its name, and what was most likely meant. */
function describe({ point, oddity }: Stray): [name: string, meant: string] {
  if (point === TAB) return ['a tab in a string', '\\t'];
  if (point === 0x2028 || point === 0x2029) return ['a line separator', ' '];
  if (oddity & Oddity.Space)
    return [[0xa0, 0x2007, 0x202f].includes(point) ? 'a no-break space' : 'an unusual space', ' '];
  if (oddity & Oddity.Quote) return ['a curly quote', point < 0x201c ? "'" : '"'];
  if (oddity & Oddity.Dash) return ['a typographic dash', point === 0x2014 ? '--' : '-'];
  return [oddity & Oddity.ZeroWidth ? 'a zero-width character' : 'a control character', ''];
}

function* rawNuls({ text, tokens, file }: SourceWindow): Generator<Fault> {
  if (utf16RunsIn(text).length > 0) return;
  const { utf8 } = file.type.needs ?? {};
  const isRefusedAnywhere = utf8 !== undefined && utf8.only === undefined;
  const message =
    'a raw NUL makes git and grep take the file for binary, and many readers stop at it; write it as an escape';
  for (let at = text.indexOf(0); at >= 0; at = text.indexOf(0, nextLineAt(text, at, LF))) {
    if (isRefusedAnywhere || !['text', 'comment'].includes(tokens.kindAt(at)))
      yield { start: at, end: at + 1, message };
  }
}

/** One fault a line, at its first stray character. The fix takes them all. */
function* find(window: SourceWindow): Generator<Fault> {
  if (window.flags & ContentFlags.Nul) return yield* rawNuls(window);
  const { text, separator } = window;
  let fault: Fault | undefined;
  let edits: Edit[] = [];
  let lineEnd = 0;
  for (const stray of new Strays(window).all()) {
    const { start, end, point, fails } = stray;
    const [name, meant] = describe(stray);
    if (start >= lineEnd) {
      if (fault) yield fault;
      edits = [];
      fault = { start, end, message: `${name} (${codeOf(point)}) ${fails}`, edits, restriction: MAY_BE_MEANT };
      lineEnd = nextLineAt(text, start, separator);
    }
    // In a string it opens a terminal's sequence, and each format has its own way to write it.
    if (point === ESCAPE && window.tokens.kindAt(start) === 'string') fault = fault && { ...fault, edits: undefined };
    else edits.push({ start, end, text: meant });
  }
  if (fault) yield fault;
}

export const strayCharacters: BrokenRule = {
  id: 'stray_characters',
  summary: 'No unseen or look-alike characters where they are read as code',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'Text that is pasted from a page, a chat or a word processor brings no-break spaces, zero-width characters and curly quotes. In code they are a syntax error, or silently part of a word. JSON, YAML, TOML and XML forbid control characters even in strings.',
    mend: 'Type the character again, or run fix --unsafe and read the diff. Write one that is meant as an escape.',
  },
  example: {
    settings: { stray_characters: true, language: 'python' },
    before: 'n\u00a0= \u201ca\u201d\n',
    after: 'n = "a"\n',
  },
  editsMidLine: true,
  rewritesContent: true,
  sharedWith: ['no_invisible_characters', 'ascii_punctuation', 'control_whitespace'],
  suspectsPlain: ({ needs }): boolean => needs?.forbids?.includesTabs === true,
  suspects,
  find,
};
