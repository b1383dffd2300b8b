import { LF, SPACE, skipBlanks, TAB } from '../core/base/bytes.js';
import { type LintResult, ruleFindingCount } from '../core/base/findings.js';
import type { Charset, RuleId, Settings } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import { Linter } from '../core/linter/linter.js';
import { BROKEN_RULES } from '../core/rules/broken/index.js';
import { LineFilter, pickLines } from '../core/simd/index.js';
import type { SourceFile } from '../core/source/source-file.js';

export const KEYS = [
  'charset',
  'end_of_line',
  'indent_style',
  'indent_size',
  'insert_final_newline',
  'trim_trailing_whitespace',
] as const;
export type Key = (typeof KEYS)[number];

/** What one file says of one property. */
export interface Vote {
  readonly value: string;
  readonly weight: number;
  /** About how many findings the file gets under any other value. */
  readonly findings: number;
  /** How many it gets under this one. */
  readonly strays?: number;
  /** `.gitattributes` fixes the value, so no other may be written for this file. */
  readonly isBinding?: boolean;
  /** The file breaks under any other value, which only `[*]` may have, since that yields to the file's type. */
  readonly isNeeded?: boolean;
}

/** What one file already does. A property is left out where the file shows no habit. */
export type InferredStyle = Partial<Record<Key, Vote>> & {
  /** In a language that is known and is not prose. */
  readonly isCode?: boolean;
};

/** Enough lines to show how a file is indented. */
const SAMPLE_SIZE = 32 * 1024;
const STAR = 0x2a;
const LEVELS = [2, 4, 3, 8];
const PROBE: Settings = { trim_trailing_whitespace: true, insert_final_newline: true, broken_files: 'warn' };

const plain = (value: string | undefined, findings = 1): Vote | undefined =>
  value === undefined ? undefined : { value, weight: 1, findings };

const findingsOf = (result: LintResult | Skip, rule: RuleId): number =>
  result instanceof Skip ? 0 : ruleFindingCount(result, rule);

function charsetOf({ profile }: SourceFile): Charset | undefined {
  if (profile.wide) return profile.wide === 'utf-16le' || profile.wide === 'utf-16be' ? profile.wide : undefined;
  return profile.bomLength > 0 ? 'utf-8-bom' : profile.firstInvalid < 0 ? 'utf-8' : 'latin1';
}

interface Indents {
  tab: number;
  space: number;
  /** Lines whose tabs are followed by four spaces or more. */
  wideAlignment: number;
  /** How often the space indentation deepens by each step. */
  readonly steps: Map<number, number>;
}

function indentsIn(text: Buffer): Indents {
  const indents: Indents = { tab: 0, space: 0, wideAlignment: 0, steps: new Map() };
  let previous = 0;
  pickLines({ text, separator: LF }, { filters: LineFilter.Every }, ({ start, end }) => {
    const textStart = skipBlanks(text, start, end);
    if (textStart === end || text[textStart] === STAR) return;
    const depth = text[start] === SPACE ? textStart - start : 0;
    if (text[start] === TAB) indents.tab++;
    if (text[start] === TAB && textStart - start > 4 && text[textStart - 4] === SPACE) indents.wideAlignment++;
    if (depth > 1) indents.space++;
    indents.steps.set(depth - previous, (indents.steps.get(depth - previous) ?? 0) + 1);
    previous = depth;
  });
  return indents;
}

function indentationOf(file: SourceFile): InferredStyle {
  const { source, options, profile } = file;
  const sample = profile.head.subarray(0, SAMPLE_SIZE);
  const { tab, space, wideAlignment, steps } = indentsIn(sample);
  if (tab + space === 0) return {};
  const value = tab > space || (tab > 0 && file.language?.name === 'Makefile') ? 'tab' : 'space';
  const lines = Math.ceil(((value === 'tab' ? tab : space) * source.size) / (sample.length + profile.bomLength));
  // Nothing shows how wide a tab is, except that alignment takes fewer spaces than that.
  const tabWidth = wideAlignment > 0 ? 8 : undefined;
  const linter = new Linter({ ...options, settings: { indent_style: value, tab_width: tabWidth ?? 4 } });
  const strays = tab > 0 && space > 0 ? findingsOf(linter.check(source), 'indent_style') : 0;
  // A large file counts for more than a small one, and for less than its lines alone would.
  const weight = Math.sqrt(lines);
  const [level] = LEVELS.filter((each) => steps.has(each)).sort((a, b) => (steps.get(b) ?? 0) - (steps.get(a) ?? 0));
  // Prose is indented to fit its lists and quotes, and not by levels.
  const size = value === 'tab' ? tabWidth : file.type.isProse ? undefined : level;
  return {
    indent_style: { value, weight, findings: lines, strays },
    indent_size: size === undefined ? undefined : { value: String(size), weight, findings: 0 },
  };
}

/** A script never votes for an ending that would break it, whatever it has. */
function endingOf(file: SourceFile, byGit: Vote | undefined): Vote | undefined {
  const vote = byGit ?? plain(file.isCrOnly || file.profile.head.includes(LF) ? file.commonEnding : undefined);
  const needed = file.neededEnding;
  if (vote === undefined || needed === undefined) return vote;
  if (vote.value === needed) return { ...vote, isNeeded: true };
  return file.hasShebang && !vote.isBinding ? { value: needed, weight: 1, findings: 0, isNeeded: true } : undefined;
}

/** `byGit` is the ending that git gives the file. */
export function styleOf(source: Source, path: string, byGit?: Vote): InferredStyle {
  const pipeline = new Linter({ settings: PROBE, path }).pipelineFor(source);
  if (pipeline instanceof Skip || pipeline.file.profile.head.length === 0) return { end_of_line: byGit };
  const { file } = pipeline;
  const result = pipeline.run();
  // What a broken file shows is no habit to keep.
  if (BROKEN_RULES.some(({ id }) => id !== 'required_line_ending' && findingsOf(result, id) > 0))
    return { end_of_line: endingOf(file, byGit) };
  // Nobody wants trailing whitespace or a missing newline enforced: files that have them merely do not care.
  const keeps = (rule: RuleId): Vote | undefined =>
    plain(findingsOf(result, rule) > 0 ? 'unset' : 'true', findingsOf(result, rule));
  return {
    isCode: file.language !== undefined && !file.type.isProse,
    charset: plain(charsetOf(file)),
    end_of_line: endingOf(file, byGit),
    insert_final_newline: keeps('insert_final_newline'),
    trim_trailing_whitespace: keeps('trim_trailing_whitespace'),
    ...indentationOf(file),
  };
}
