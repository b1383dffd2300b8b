import { type Ending, LF, SPACE, skipBlanks, TAB } from '../core/base/bytes.js';
import type { Charset } from '../core/base/settings.js';
import { Filter, pickLines } from '../core/simd/index.js';
import type { FileFacts } from '../core/source/source-file.js';

/** What one file already does. A habit is left out where the file shows none. */
export interface Habits {
  readonly charset?: Charset;
  readonly end_of_line?: Ending;
  /** `unset` where it has many lines of each. */
  readonly indent_style?: 'space' | 'tab' | 'unset';
  readonly indent_size?: number;
  readonly insert_final_newline?: boolean;
  readonly trim_trailing_whitespace?: boolean;
}

/** Enough lines to show how a file is indented. */
const SAMPLE_SIZE = 16 * 1024;
const STAR = 0x2a;
const LEVELS = [2, 4, 3, 8];

function charsetOf({ profile }: FileFacts): Charset | undefined {
  if (profile.wide) return profile.wide === 'utf-16le' || profile.wide === 'utf-16be' ? profile.wide : undefined;
  return profile.bomLength > 0 ? 'utf-8-bom' : profile.firstInvalid < 0 ? 'utf-8' : 'latin1';
}

/** The size of a level is the step by which space indentation most often deepens. */
function indentationOf(file: FileFacts): Pick<Habits, 'indent_style' | 'indent_size'> {
  const text = file.profile.head.subarray(0, SAMPLE_SIZE);
  const steps = new Map<number, number>();
  const lines = { tab: 0, space: 0, wideAlignment: 0 };
  let previous = 0;
  pickLines(text, LF, { filters: Filter.Every }, ({ start, end }) => {
    const textStart = skipBlanks(text, start, end);
    if (textStart === end || text[textStart] === STAR) return;
    const depth = text[start] === SPACE ? textStart - start : 0;
    if (text[start] === TAB) lines.tab++;
    if (text[start] === TAB && textStart - start > 4 && text[textStart - 4] === SPACE) lines.wideAlignment++;
    if (depth > 1) lines.space++;
    steps.set(depth - previous, (steps.get(depth - previous) ?? 0) + 1);
    previous = depth;
  });
  if (file.language?.name === 'Makefile' && lines.tab > 0) return { indent_style: 'tab' };
  if (Math.min(lines.tab, lines.space) > 3 + Math.max(lines.tab, lines.space) / 3) return { indent_style: 'unset' };
  // Nothing shows how wide a tab is, except that alignment takes fewer spaces than that.
  if (lines.tab > lines.space) return { indent_style: 'tab', indent_size: lines.wideAlignment > 0 ? 8 : undefined };
  if (lines.space === 0) return {};
  const [level] = LEVELS.filter((each) => steps.has(each)).sort((a, b) => (steps.get(b) ?? 0) - (steps.get(a) ?? 0));
  return { indent_style: 'space', indent_size: level };
}

/** `broken` holds the rules that the file fails with trimming and the final newline on. */
export function habitsOf(file: FileFacts, broken: ReadonlySet<string>): Habits {
  if (file.profile.head.length === 0) return {};
  return {
    charset: charsetOf(file),
    end_of_line: file.isCrOnly || file.profile.head.includes(LF) ? file.commonEnding : undefined,
    ...indentationOf(file),
    insert_final_newline: !broken.has('insert_final_newline'),
    trim_trailing_whitespace: !broken.has('trim_trailing_whitespace'),
  };
}
