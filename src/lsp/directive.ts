// The quick fix that silences one finding, by a comment on a line of its own above it. It is offered only where that
// line changes nothing else, and where the linter, asked again, confirms that it works.

import type { TextEdit } from 'vscode-languageserver';
import { type Finding, type LintResult, ruleFindingCount } from '../core/base/findings.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import type { Language } from '../core/languages/types.js';
import { Linter } from '../core/linter/linter.js';
import { RULE_IDS, RULE_META } from '../core/properties/index.js';
import { ProtectedRanges } from '../core/source/protected-ranges.js';
import { Scan } from '../core/source/scan.js';
import type { SourceFile } from '../core/source/source-file.js';
import type { BufferLinter } from './buffer-linter.js';
import { Offsets } from './offsets.js';

/** The text on either side of the new line. */
interface InsertionPoint {
  readonly before: string;
  readonly after: string;
}

/** Lines that count only at the top of a file: `#!`, a prolog, front matter, an encoding, a Dockerfile's directives. */
const KEPT_ON_TOP = /^(?:#!|<\?|---|\+\+\+|@charset|#cloud-config|#\s*(?:syntax|escape|check)\s*=)|coding[:=]/im;
/** The end of a line that goes on in the next, or a comment that is about the next. */
const BOUND_TO_NEXT = /(?:[\\^`]|\s_|\.\.\.)\s*$|next-?line|@ts-|-ignore\b/i;
/** There a comment ends the paragraph, or takes in the lines below it. */
const WITHOUT_LINE_COMMENTS = ['reStructuredText', 'Org'];

/** Harmless in a comment. In JSX text, which needs no protection, it opens a string and so gives the place away. */
const PROBE = '{`';
/** Where these are restricted, a line is part of a value. Indentation alone is restricted in all of YAML. */
const LINE_EDITS = ['blank', 'trailing'] as const;

const isInside = (before: string, open: string, close: string): boolean =>
  before.lastIndexOf(open) > before.lastIndexOf(close);

/** Between two blocks of Markdown, or between two tags. */
function takesMarkupComment({ name }: Language, { before, after }: InsertionPoint): boolean {
  if (name === 'Markdown') return /(?:^|\n\r?\n)$/.test(before.slice(-3)) && /^[\p{L}#]/u.test(after);
  const isInCode = ['script', 'style'].some((tag) => isInside(before, `<${tag}`, `</${tag}`));
  return !isInCode && /^>?$/.test(before.trimEnd().slice(-1)) && after.trimStart().startsWith('<');
}

/** What opens and closes a comment here. A template's comment is none to us, since its line would reach the output. */
function delimitersAt(language: Language, point: InsertionPoint): readonly string[] | undefined {
  const { name, lineComment, blockComment } = language;
  if (lineComment) return WITHOUT_LINE_COMMENTS.includes(name) ? undefined : [lineComment];
  if (blockComment === undefined || isInside(point.before, ...blockComment)) return undefined;
  const [opener] = blockComment;
  const fits = opener === '<!--' ? takesMarkupComment(language, point) : opener === '/*' || opener === '(*';
  return fits ? blockComment : undefined;
}

/** A line of YAML that begins no key and no item may continue a plain scalar, which a comment would cut in two. */
function beginsYamlEntry(above: string, after: string): boolean {
  const dash = /^ *- /.exec(after)?.[0];
  return /^[^\n#]*?:\s|^ *#/.test(after) || (dash !== undefined && (above.startsWith(dash) || /:\s*$/.test(above)));
}

/** Whether the line must stay where it is, or right below the line above. */
function isPinned({ name }: Language, { before, after }: InsertionPoint, line: number): boolean {
  if (line <= 2 && KEPT_ON_TOP.test(after.split('\n', 3 - line).join('\n'))) return true;
  const above = before.slice(before.lastIndexOf('\n', before.length - 2) + 1);
  return BOUND_TO_NEXT.test(above) || (name === 'YAML' && !beginsYamlEntry(above, after));
}

/** Whether the scanner protects this point. A `probe` is put there first. */
function isInValue(file: SourceFile, { before, after }: InsertionPoint, probe: string): boolean {
  const ranges = new ProtectedRanges(new Scan(file, Buffer.from(before + probe + after), file.separator));
  const start = Buffer.byteLength(before);
  return [start, start + probe.length].some((offset) => LINE_EDITS.some((kind) => ranges.against(kind, offset)));
}

/** The rule has fewer findings than before, and no other has more. */
function silences(was: LintResult, now: LintResult, rule: RuleId): boolean {
  return (
    ruleFindingCount(now, rule) < ruleFindingCount(was, rule) &&
    RULE_IDS.every((id) => ruleFindingCount(now, id) <= ruleFindingCount(was, id))
  );
}

export function directiveFor(buffer: BufferLinter, { rule, line }: Finding): TextEdit[] {
  const text = buffer.document.getText();
  // Whoever turns protection off still wants no comment inside a string.
  const linter = new Linter({ path: buffer.path, settings: { ...buffer.fileConfig.settings, protect: true } });
  const pipeline = linter.pipelineFor(sourceOf(Buffer.from(text)));
  if (RULE_META[rule].isFileLevel || pipeline instanceof Skip) return [];
  const { file } = pipeline;
  const offsets = new Offsets(text);
  const start = offsets.startOf(line);
  const point = { before: text.slice(offsets.startOf(1), start), after: text.slice(start) };
  const [open, ...close] = delimitersAt(file.type, point) ?? [];
  if (open === undefined || isPinned(file.type, point, line)) return [];
  const ending = /\r?\n/.exec(text)?.[0] ?? '\n';
  // In a recipe, an indented comment would be a command.
  const indentation = file.type.name === 'Makefile' ? '' : (/^[ \t]*(?=\S)/.exec(point.after)?.[0] ?? '');
  const commentOf = (words: string): string => indentation + [open, words, ...close].join(' ') + ending;
  if (isInValue(file, point, open === '//' ? commentOf(PROBE) : '')) return [];

  const was = buffer.check();
  const directive = `trimline-disable-next-line ${rule}`;
  // The comment may itself be too long, or be indented as wrongly as its line, and then has to cover itself too.
  for (const comment of [directive, `${directive} trimline-disable-line`].map(commentOf)) {
    const now = buffer.check(Buffer.from(text.slice(0, start) + comment + point.after));
    if (silences(was, now, rule)) return buffer.editsOf([{ start, end: start, text: comment }]);
  }
  return [];
}
