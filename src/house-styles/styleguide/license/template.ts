import { InputError } from '../../../core/base/errors.js';
import { escapeRegex } from '../../../core/base/glob-literals.js';
import { type CLine, isBlank, readCLines, trimEnd } from '../c-lines.js';

const PADDED_WIDTH = 80;
const YEAR = '{year}';
const PADDING = '{padding}';

export interface TemplateMatch {
  readonly end: number;
  readonly firstYear: string | undefined;
}

/** Any indentation and spacing match, because the whitespace rules may have changed them. */
function linePattern(line: string): string {
  const pieces = ` ${line} `
    .split(/(?:[ \t]|\{padding\})+/)
    .map((piece: string): string => piece.split(YEAR).map(escapeRegex).join('(\\d+)(?:-\\d+)?'));
  return pieces.join('[ \\t]*');
}

function pad(line: string): string {
  const pieces = line.split(PADDING);
  if (pieces.length === 1) return line;
  const room = PADDED_WIDTH - [...pieces.join('')].length;
  return pieces.join(' '.repeat(Math.max(0, Math.floor(room / (pieces.length - 1)))));
}

/** A `.styleguide-license` file. The constructor throws an `InputError` unless it is made of comments. */
export class LicenseTemplate {
  readonly lines: readonly string[];
  readonly hasYear: boolean;
  private readonly pattern: RegExp;
  private readonly endsInLineComment: boolean;

  constructor(file: string, text: string) {
    if (isBlank(text)) throw new InputError('the licence template is empty', file, 1);
    const cLines = readCLines(trimEnd(text).replaceAll(PADDING, ' '));
    const fault = cLines.find(
      (line: CLine): boolean => !isBlank(line.code) || line.isUnfinished || line.text.endsWith('\\'),
    );
    if (fault) throw new InputError('the licence template must consist of complete comments', file, fault.number);
    const lines = trimEnd(text).split('\n');
    this.lines = lines.slice(lines.findIndex((line: string): boolean => !isBlank(line)));
    this.hasYear = text.includes(YEAR);
    this.pattern = new RegExp(
      this.lines
        .map(linePattern)
        .join('\\n')
        .replace(/(?:\\n\[ \\t\]\*)+\\n/g, '\\n(?:[ \\t]*\\n)+'),
      'y',
    );
    this.endsInLineComment = isBlank(readCLines(`${this.render('0')} code`).at(-1)?.code ?? '');
  }

  render(years: string): string {
    return this.lines.map((line: string): string => trimEnd(pad(line.replaceAll(YEAR, years)))).join('\n');
  }

  matchAt(text: string, start: number): TemplateMatch | undefined {
    this.pattern.lastIndex = start;
    const match = this.pattern.exec(text);
    if (!match) return undefined;
    const end = start + match[0].length;
    // More text after a `//` header belongs to that comment, and must not become code.
    if (this.endsInLineComment && end < text.length && text[end] !== '\n') return undefined;
    return { end, firstYear: match[1] };
  }
}
