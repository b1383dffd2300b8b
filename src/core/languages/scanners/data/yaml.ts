import type { Range } from '../../../base/bytes.js';
import { Found } from '../../toolkit/found.js';
import { convertsExactly, INEXACT, type Indents } from '../../toolkit/indentation.js';
import {
  contentLength,
  isBlank,
  isBlankLine,
  type Line,
  lineAt,
  linesOf,
  matchAt,
  skipBlanks,
  skipBlanksBack,
} from '../../toolkit/lines.js';
import { content, LOST, STRING } from '../../toolkit/protections.js';
import type { KindOptions, Protection, ScanOptions, Syntax } from '../../types.js';
import { strayPlacesIn, tabsIn } from './yaml-faults.js';

const SPACES_ONLY: Protection = { reason: 'YAML is indented with spaces', indent: 'spared' };
const NESTING_SPACES: Protection = { reason: SPACES_ONLY.reason, needsTabs: true };
const BLOCK_SCALAR = content('inside a YAML block scalar', 'block-scalar');
const ENDS_IN_SCALAR: Protection = { reason: 'the file ends inside a YAML block scalar', kind: 'block-scalar' };
const SCALAR_BLANK: Protection = { reason: 'a line break in a YAML scalar', blank: 'spared' };
const ENDS_SCALAR: Protection = {
  reason: 'with spaces, this line would join the block scalar above',
  indent: 'unsafe',
};

const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?:[ \t]|$)/;
const BLOCK_HEADER = /[|>]([+-]?)([1-9]?)([+-]?)(?=[ \t\r\n]|$)/y;
/** Indentation, with the indicators that count as such. It takes in no tab, so tabs can still be replaced. */
const NESTING = /^[ ?:-]* /gm;
const PROPERTY = /[&!][^ \t\r\n]*/y;
/** Ends a plain scalar on its line: a key's colon, a comment or the line's end. */
const PLAIN_END = /:(?=[ \t\r\n]|$)|[ \t]#|\n|$/g;
const FLOW_PLAIN_END = /:[ \t]|[,[\]{}\r\n]|$/g;

function leadingSpaces(line: string): number {
  let count = 0;
  while (line[count] === ' ') count++;
  return count;
}

const isSeparation = (text: string, at: number): boolean => at >= text.length || ' \t\r\n'.includes(text[at]);

class YamlScan {
  readonly found: Found;
  /** The lines whose indentation says how they nest. */
  readonly structure: number[] = [];
  /** Each line of each plain scalar. Kept only along with the faults. */
  readonly plainScalars: Range[] = [];
  /** The column of the key or dash whose value comes next. */
  private parent = -1;

  constructor(
    private readonly text: string,
    options: KindOptions,
  ) {
    this.found = new Found(text, options);
  }

  run(): void {
    for (let start = 0; start < this.text.length; ) {
      const line = lineAt(this.text, start);
      start = this.readLine(line);
    }
  }

  /** Reads the nodes that begin on this line and returns the start of the next line to read. */
  private readLine(first: Line): number {
    const { text } = this;
    let line = first;
    let at = skipBlanks(text, line.start);
    if (DOCUMENT_MARKER.test(line.text)) {
      this.parent = -1;
      at += 3;
    } else if (at < line.end && text[at] !== '#') this.structure.push(line.start);
    for (let nodeStart = -1; ; ) {
      at = skipBlanks(text, at);
      if (at >= line.end || text[at] === '#') return this.endLine(at, line);
      if (nodeStart < 0) nodeStart = at;
      const char = text[at];
      if ('-?:'.includes(char) && isSeparation(text, at + 1)) {
        this.parent = nodeStart - line.start;
        nodeStart = -1;
        at++;
      } else if (char === '&' || char === '!') at += matchAt(PROPERTY, text, at)?.[0].length ?? 1;
      else if ('"\'[{'.includes(char)) {
        const end = char === '[' || char === '{' ? this.readFlow(at) : this.readQuoted(at);
        if (end < 0) {
          this.found.addRest(at, LOST);
          return text.length;
        }
        if (end > line.end) line = lineAt(text, text.lastIndexOf('\n', end - 1) + 1);
        at = skipBlanks(text, end);
        const rest = at;
        if (text[at] !== ':') at = this.plainEnd(at);
        this.found.kinds?.mark(rest, Math.min(at, line.end), 'unknown');
        this.notePlain(rest, Math.min(at, line.end));
        if (text[at] !== ':') return this.endLine(at, line);
        if (!isSeparation(text, at + 1)) at++;
      } else {
        const header = matchAt(BLOCK_HEADER, text, at);
        if (header) {
          const end = at + header[0].length;
          this.found.kinds?.mark(at, end, 'string');
          return this.readBlockScalar(this.endLine(end, line), header[1] || header[3], Number(header[2]));
        }
        at = this.readPlain(at, line);
        if (text[at] !== ':') return at < line.end ? this.endLine(at, line) : this.readPlainLines(line.next);
      }
    }
  }

  /** Only a comment may follow `from`. Returns the start of the next line. */
  private endLine(from: number, line: Line): number {
    const { text, found } = this;
    const start = skipBlanks(text, from);
    found.kinds?.mark(start, line.end, text[start] === '#' ? 'comment' : 'unknown');
    return line.next;
  }

  /** Returns where the plain scalar stops on its line. */
  private readPlain(start: number, line: Line): number {
    const end = this.plainEnd(start);
    this.notePlain(start, Math.min(end, line.end));
    this.found.kinds?.mark(start, skipBlanksBack(this.text, Math.min(end, line.end)), 'string');
    return end;
  }

  private notePlain(start: number, end: number): void {
    if (this.found.faults) this.plainScalars.push({ start, end });
  }

  private plainEnd(from: number): number {
    return this.text[from] === '#' && isBlank(this.text.charCodeAt(from - 1))
      ? from
      : (matchAt(PLAIN_END, this.text, from)?.index ?? this.text.length);
  }

  /** The further lines of a plain scalar may begin with anything, a quote too. */
  private readPlainLines(from: number): number {
    let end = from;
    for (const line of linesOf(this.text, from)) {
      if (isBlankLine(line)) continue;
      const textStart = skipBlanks(this.text, line.start);
      if (leadingSpaces(line.text) <= this.parent || this.text[textStart] === '#' || DOCUMENT_MARKER.test(line.text))
        break;
      // A key cannot continue a scalar; templates such as Helm's lead here.
      if (this.text[this.plainEnd(textStart)] === ':') break;
      this.found.add(end, line.start, SCALAR_BLANK);
      if (this.found.kinds) this.endLine(this.readPlain(line.start, line), line);
      end = line.next;
    }
    return end;
  }

  private readQuoted(start: number): number {
    const { text } = this;
    const quote = text[start];
    for (let at = start + 1; at < text.length; at++) {
      if (quote === '"' ? text[at] === '\\' : text.startsWith("''", at)) at++;
      else if (text[at] === quote) {
        this.found.addIfMultiline(start + 1, at + 1, STRING);
        this.found.kinds?.mark(start, at + 1, 'string');
        return at + 1;
      }
    }
    return -1;
  }

  private readFlow(start: number): number {
    const { text } = this;
    let depth = 0;
    /** Past the last character of the plain scalar being read, or -1. */
    let plainEnd = -1;
    for (let at = start; at < text.length; at++) {
      const char = text[at];
      if (isSeparation(text, at)) continue;
      if (char === '#' && isSeparation(text, at - 1)) {
        const { end } = lineAt(text, at);
        this.found.kinds?.mark(at, end, 'comment');
        at = end;
        plainEnd = -1;
      } else if ('[]{},'.includes(char)) {
        if (char !== ',') depth += char === '[' || char === '{' ? 1 : -1;
        if (depth === 0) return at + 1;
        plainEnd = -1;
      } else if (char === ':' && (plainEnd < 0 || isSeparation(text, at + 1) || '[{'.includes(text[at + 1])))
        plainEnd = -1;
      else if (plainEnd >= 0) {
        if (at > plainEnd + 1) this.found.add(plainEnd, at, SCALAR_BLANK);
        this.found.kinds?.mark(plainEnd, at + 1, 'string');
        plainEnd = at + 1;
      } else if (char === '"' || char === "'") {
        at = this.readQuoted(at) - 1;
        if (at < 0) break;
      } else if (char === '&' || char === '!') {
        while (!isSeparation(text, at + 1) && !',[]{}'.includes(text[at + 1])) at++;
      } else if (char !== '?' || !isSeparation(text, at + 1)) {
        this.found.kinds?.mark(at, at + 1, 'string');
        if (this.found.faults) this.notePlain(at, matchAt(FLOW_PLAIN_END, text, at)?.index ?? at);
        plainEnd = at + 1;
      }
    }
    return -1;
  }

  private readBlockScalar(start: number, chomping: string, indicator: number): number {
    const { text, found } = this;
    let indent = indicator > 0 ? Math.max(this.parent, 0) + indicator : -1;
    // Parsers disagree by a column on what an indicator means at the top level.
    if (indicator > 0 && this.parent < 0) indent--;
    let contentEnd = start;
    let end = start;
    for (const line of linesOf(text, start)) {
      const spaces = leadingSpaces(line.text);
      const isEmpty = spaces === line.text.length;
      if (!isEmpty) {
        if (indent < 0 && spaces > this.parent) indent = spaces;
        if (indent < 0 || spaces < indent || DOCUMENT_MARKER.test(line.text)) {
          if (line.text[spaces] === '\t') found.add(line.start, line.start + 1, ENDS_SCALAR);
          break;
        }
      }
      end = line.next;
      // Spaces up to the scalar's indentation are no content, so such a line may be trimmed.
      if (isEmpty && (indent < 0 || spaces <= indent)) continue;
      found.add(contentEnd, line.start, SCALAR_BLANK);
      found.add(line.start, line.end, BLOCK_SCALAR);
      contentEnd = line.next;
    }
    found.kinds?.mark(start, end, 'string');
    if (chomping === '+') found.add(contentEnd, Math.min(end, text.length), SCALAR_BLANK);
    if (chomping === '+' && end > text.length)
      found.add(Math.max(contentEnd, text.lastIndexOf('\n') + 1), end, BLOCK_SCALAR);
    if (end >= text.length && chomping !== '-') {
      if (chomping === '+' || (contentEnd > text.length && contentEnd > start))
        found.addingFinalNewline = ENDS_IN_SCALAR;
      if (chomping === '+' || contentEnd > start) found.removingFinalNewline = ENDS_IN_SCALAR;
    }
    return end;
  }
}

export function scanYaml(text: string, options: ScanOptions): Syntax {
  const scan = new YamlScan(text, options);
  scan.run();
  const { found, structure } = scan;
  found.faults &&= [...tabsIn(text, structure, options.tabWidth), ...strayPlacesIn(text, scan.plainScalars)];
  if (options.indentStyle !== 'space') found.add(0, contentLength(text), SPACES_ONLY);
  for (const { index, 0: spaces } of text.matchAll(NESTING)) found.add(index, index + spaces.length, NESTING_SPACES);
  found.refusesIndents = (indents: Indents): string | undefined =>
    convertsExactly(text, structure, indents, options) ? undefined : INEXACT;
  return found;
}
