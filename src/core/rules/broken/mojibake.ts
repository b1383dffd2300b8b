import { lineStartAt, nextLineAt } from '../../base/bytes.js';
import { BOOLEAN } from '../../base/settings.js';
import { Oddity } from '../../simd/index.js';
import type { SourceWindow } from '../../source/source-window.js';
import { GARBLED, type GarbledRun, garbledRunsOf } from '../utils/garbled-text.js';
import type { BrokenRule, Fault } from './broken-rule.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly mojibake?: boolean;
  }
}

/** Text about encodings shows garbled words on purpose, and so do the tests of what repairs them. */
const ABOUT_ENCODINGS = /mojibake|utf[-_ ]?8|latin[-_ ]?1|1252|8859|encod|decod|garbl|charset|unicode/i;
const TOPIC_REACH = 400;
const SHOWN_LENGTH = 20;

function isExample({ text, separator, file, tokens }: SourceWindow, { start, end, meant }: GarbledRun): boolean {
  const [from, to] = [Math.max(0, start - TOPIC_REACH), end + TOPIC_REACH];
  const around = text.subarray(from, to);
  // A page names its charset near its title, and says nothing of encodings by that.
  if (ABOUT_ENCODINGS.test(around.toString('latin1').replace(/<meta\b[^>]*>|<\?xml[^>]*>|coding[:=] *utf-?8/gi, '')))
    return true;
  const lineStart = lineStartAt(around, start - from, separator);
  const before = around.toString('utf8', lineStart, start - from);
  const after = around.toString('utf8', end - from, nextLineAt(around, end - from, separator));
  if (before.includes(meant) || after.includes(meant)) return true;
  return file.type.isProse === true && (tokens.kindAt(start) === 'string' || before.split('`').length % 2 === 0);
}

const shorten = (text: string): string => [...text].slice(0, SHOWN_LENGTH).join('');

function* find(window: SourceWindow): Generator<Fault> {
  for (const run of garbledRunsOf(window)) {
    if (isExample(window, run)) continue;
    const { start, end, meant, edits } = run;
    const shown = shorten(window.text.toString('utf8', start, end));
    const message = `"${shown}" is shown in place of "${shorten(meant)}", since UTF-8 was read as windows-1252 and saved again`;
    yield { start, end, message, edits, restriction: GARBLED };
  }
}

export const mojibake: BrokenRule = {
  id: 'mojibake',
  summary: 'No UTF-8 that was misread and saved again',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'A program read UTF-8 as windows-1252 or Latin-1 and saved what it saw, so each accent, dash or emoji has become two to four other characters.',
    mend: 'Run fix --unsafe, which turns them back, and have that program read UTF-8.',
  },
  example: { settings: { mojibake: true }, before: 'caf\u00c3\u00a9\n', after: 'caf\u00e9\n' },
  editsMidLine: true,
  rewritesContent: true,
  sharedWith: ['ascii_punctuation', 'no_invisible_characters'],
  suspects: ({ oddities }): boolean => (oddities & Oddity.Mojibake) !== 0,
  find,
};
