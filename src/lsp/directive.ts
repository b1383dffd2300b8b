// The quick fix that silences one finding, by a comment on a line of its own above it. It is offered only where that
// line changes nothing else, and where the linter, asked again, confirms that it works.

import type { TextEdit } from 'vscode-languageserver';
import type { Finding } from '../core/base/findings.js';
import type { Language } from '../core/languages/types.js';
import { RULE_META } from '../core/properties/index.js';
import type { BufferLinter } from './buffer-linter.js';
import type { BufferSyntax } from './buffer-syntax.js';
import { type Candidate, workingOf } from './directive-trial.js';

/** The text on either side of the new line. */
interface InsertionPoint {
  readonly before: string;
  readonly after: string;
}

/** Lines that count only at the top of a file: `#!`, a prolog, front matter, an encoding, a Dockerfile's directives. */
const KEPT_ON_TOP = /^(?:#!|<\?|---|\+\+\+|@charset|#cloud-config|#\s*(?:syntax|escape|check)\s*=)|coding[:=]/im;
/** The end of a line that goes on in the next, or a comment that is about the next. */
const BOUND_TO_NEXT = /(?:[\\^`]|\s_|\.\.\.)\s*$|next-?line|@ts-|-ignore\b/i;
/** `trimline-disable-file` counts down to this line. */
const LAST_FILE_DIRECTIVE_LINE = 5;
/** There a comment ends the paragraph, or takes in the lines below it. */
const WITHOUT_LINE_COMMENTS = ['reStructuredText', 'Org'];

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
  const pushedOut = line <= LAST_FILE_DIRECTIVE_LINE ? after.split('\n', LAST_FILE_DIRECTIVE_LINE + 1 - line) : [];
  if (pushedOut[LAST_FILE_DIRECTIVE_LINE - line]?.includes('-disable-file')) return true;
  const above = before.slice(before.lastIndexOf('\n', before.length - 2) + 1);
  return BOUND_TO_NEXT.test(above) || (name === 'YAML' && !beginsYamlEntry(above, after));
}

function candidateFor(syntax: BufferSyntax, finding: Finding): Candidate | undefined {
  const { file, text, offsets } = syntax;
  const { rule, line } = finding;
  if (RULE_META[rule].isFileLevel || file.isCrOnly) return undefined;
  const start = offsets.startOf(line);
  const point = { before: text.slice(offsets.startOf(1), start), after: text.slice(start) };
  const [open, ...close] = delimitersAt(file.type, point) ?? [];
  if (open === undefined || isPinned(file.type, point, line) || syntax.beginsInValue(line)) return undefined;
  const ending = /\r?\n/.exec(text)?.[0] ?? '\n';
  // In a recipe, an indented comment would be a command.
  const indentation = file.type.name === 'Makefile' ? '' : (/^[ \t]*(?=\S)/.exec(point.after)?.[0] ?? '');
  const commentOf = (words: string): string => indentation + [open, words, ...close].join(' ') + ending;
  const directive = `trimline-disable-next-line ${rule}`;
  // The comment may itself be too long, or be indented as wrongly as its line, and then has to cover itself too.
  return { finding, start, comments: [directive, `${directive} trimline-disable-line`].map(commentOf) };
}

/** For each of the findings, which are in order, the edit that silences it, or none. */
export function directivesFor(buffer: BufferLinter, syntax: BufferSyntax, findings: readonly Finding[]): TextEdit[][] {
  const isAlike = (left: Finding, right: Finding): boolean => left.line === right.line && left.rule === right.rule;
  const distinct = findings.filter((finding) => findings.find((each) => isAlike(each, finding)) === finding);
  const working = workingOf(
    buffer,
    distinct.flatMap((finding) => candidateFor(syntax, finding) ?? []),
  );
  return findings.map((finding) => {
    const found = working.find((each) => isAlike(each.finding, finding));
    return found ? buffer.editsOf([{ start: found.start, end: found.start, text: found.comments[0] }]) : [];
  });
}
