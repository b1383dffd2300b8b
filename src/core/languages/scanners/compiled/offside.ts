/** Languages other than Python whose indentation is syntax: it converts exactly, or the fix is unsafe. */
import {
  convertsExactly,
  INEXACT,
  type Indents,
  indentAt,
  keepsColumns,
  keepsPrefixes,
  widthOf,
} from '../../toolkit/indentation.js';
import {
  blockComment,
  CHARACTER,
  ESCAPED,
  escapeInCode,
  HASH_COMMENT,
  lineComment,
  nestedComment,
  noted,
  ONE_LINE,
  PRIMES,
  paired,
  quoted,
  SLASH_COMMENT,
  scannerOf,
  skipped,
} from '../../toolkit/lexer.js';
import { isBlankLine, type Line, linesOf, skipBlanks, skipBlanksBack } from '../../toolkit/lines.js';
import { COMMENT, content, Found, LOST, VERBATIM_STRING } from '../../toolkit/protections.js';
import type { Protection, Scanner, ScanOptions, Span, Syntax } from '../../types.js';
import { scanScss } from '../markup/css.js';
import { scanScalaLiterals } from './braces.js';

interface Layout {
  readonly literals: (text: string) => Found;
  readonly forbidsTabs?: boolean;
  /** Matches a line that opens a block in its middle, so that the lines below line up with a column. */
  readonly aligns?: RegExp;
  /** Whether the lines at `starts` are read as before. */
  readonly converts?: typeof convertsExactly;
}

/** The lines with code that do not begin inside a string. */
function codeLines({ text, spans }: Found): Line[] {
  const hidden = spans
    .filter(({ protection }: Span): boolean => protection.indent === 'spared' || protection === COMMENT)
    .sort((a: Span, b: Span): number => a.start - b.start);
  const lines: Line[] = [];
  let next = 0;
  for (const line of linesOf(text)) {
    while (next < hidden.length && hidden[next].end <= line.start) next++;
    const span: Span | undefined = hidden[next];
    const isHidden =
      span?.protection === COMMENT
        ? span.start <= skipBlanks(text, line.start) && span.end >= skipBlanksBack(text, line.end)
        : span?.start <= line.start;
    if (!isBlankLine(line) && !isHidden) lines.push(line);
  }
  return lines;
}

function offside({ literals, forbidsTabs, aligns, converts = convertsExactly }: Layout): Scanner {
  return (text: string, options: ScanOptions): Syntax => {
    const found = literals(text);
    found.refusesIndents = (indents: Indents): string | undefined => {
      if (forbidsTabs && options.indentStyle === 'tab') return 'the language forbids tabs in indentation';
      if (found.spans.some((span: Span): boolean => span.protection.reason === LOST.reason)) return LOST.reason;
      const lines = codeLines(found);
      const widths = lines.map((line: Line): number => widthOf(indentAt(line.text, 0), 8));
      const linesUp = lines.some((line: Line, index: number): boolean => {
        return widths[index + 1] > widths[index] && (aligns?.test(line.text) ?? false);
      });
      if (linesUp && !keepsColumns(text, indents)) return INEXACT;
      const starts = lines.map((line: Line): number => line.start);
      return converts(text, starts, indents, options) ? undefined : INEXACT;
    };
    return found;
  };
}

const HASKELL_TOKENS = [
  noted(nestedComment(/\{-/, /-\}/)),
  noted(lineComment(/--(?<![!#$%&*+./<=>?@\\^|~:-]--)-*(?![!#$%&*+./<=>?@\\^|~:-])/)),
  // The preprocessor's lines take no part in the layout either.
  noted(lineComment(/#(?<=(?:^|\n)#)[ \t]*(?:if|el|endif|include|undef)/)),
  PRIMES,
  CHARACTER,
  paired(/"""/, ESCAPED),
  paired(/"/, ESCAPED),
];
const scanHaskellLiterals = scannerOf({ rules: HASKELL_TOKENS });
const scanQuasiQuotes = scannerOf({
  rules: [...HASKELL_TOKENS, quoted(/\[[a-zA-Z][\w.']{0,40}\|(?=[^\]\n]{0,200}(?:\|\]|\n))/, { close: '|]' })],
});
const HASKELL_BLOCK = /(?:\b(?:do|of|let|where|mdo|rec)\b(?!')|\\cases?\b)[ \t]*(?!--\s)\S|\bif[ \t]*\|/;

export const scanHaskell = offside({
  literals: (text: string): Found => (text.includes('|]') ? scanQuasiQuotes(text) : scanHaskellLiterals(text)),
  aligns: HASKELL_BLOCK,
});

export const scanElm = offside({ literals: scanHaskellLiterals, aligns: HASKELL_BLOCK, forbidsTabs: true });

export const scanFSharp = offside({
  forbidsTabs: true,
  literals: scannerOf({
    strings: VERBATIM_STRING,
    rules: [
      SLASH_COMMENT,
      skipped(/\(\*\)/),
      nestedComment(/\(\*/, /\*\)/),
      CHARACTER,
      skipped(/``[^`\n]{1,400}``/),
      quoted(/@\$?"/, { close: '"', literals: ['""'] }),
      paired(/"""/),
      paired(/"/, ESCAPED),
    ],
  }),
});

export const scanNim = offside({
  forbidsTabs: true,
  literals: scannerOf({
    rules: [
      nestedComment(/#\[/, /\]#/),
      lineComment(/#(?!#\[)/),
      CHARACTER,
      paired(/"""/, { greedy: true }),
      paired(/(?<=\w)"/, { literals: ['""'], newline: 'lost' }),
      paired(/"/, ONE_LINE),
    ],
  }),
});

export const scanCoffeeScript = offside({
  literals: scannerOf({
    rules: [
      blockComment(/###(?<!####)(?!#)/, '###'),
      HASH_COMMENT,
      paired(/"""|"/, { ...ESCAPED, hole: '#{', opaque: true }),
      paired(/'''|'|```|`|\/\/\//, ESCAPED),
      skipped(/\/(?<![\w)\]]\/)(?![\s=])(?:[^/\\\n]|\\.){1,200}\//),
      escapeInCode(/\\/),
    ],
  }),
});

export const scanSass = offside({ literals: scanScss });

const OPTIONAL_BRACES = /(?::|\b(?:then|do|with|match|yield))[ \t]*\r?\n|\n[ \t]*(?:end\b|@main|given |extension )/;

/** Scala 3 compares the indentation of lines inside braces too, and nothing tells such a file from Scala 2. */
export const scanScala = offside({
  literals: scanScalaLiterals,
  converts(text: string, starts: readonly number[], indents: Indents, options: ScanOptions): boolean {
    const usesBraces = text.includes('{') && !OPTIONAL_BRACES.test(text);
    return keepsPrefixes(text, starts, indents) && (usesBraces || convertsExactly(text, starts, indents, options));
  },
});

const TEMPLATE_TEXT: Protection = { reason: 'part of the text of a template', trailing: 'unsafe' };
const TEXT_BLOCK: Protection = { ...content('inside a text block of a template'), indent: undefined };
const OPENS_TEXT_BLOCK = /^(?:[:|']|[\w#.-]+(?:\(.*\))?[.:]$|\.$)/;

/** Pug, Haml and Slim: text runs to the end of its line, and a text block keeps its inner indentation. */
export function scanIndentedTemplate(text: string, options: ScanOptions): Syntax {
  const found = new Found(text);
  const starts: number[] = [];
  let block: { outer: number; inner?: number; end: number } | undefined;
  let hasInnerIndentation = false;
  for (const line of linesOf(text)) {
    if (isBlankLine(line)) continue;
    starts.push(line.start);
    const width = widthOf(indentAt(line.text, 0), 8);
    const body = line.text.slice(skipBlanks(line.text, 0));
    if (block && width > block.outer) {
      block.inner ??= width;
      hasInnerIndentation ||= width !== block.inner;
      found.add(block.end, line.end, TEXT_BLOCK);
      block.end = line.end;
      continue;
    }
    block = OPENS_TEXT_BLOCK.test(body.trimEnd()) ? { outer: width, end: line.next } : undefined;
    if (!/^(?:\/|-|[^\s|']+[ \t]?$)/.test(body)) found.add(line.start, line.end, TEMPLATE_TEXT);
  }
  if (text.includes('`')) found.embed(scanBackticks(text), 0);
  found.refusesIndents = (indents: Indents): string | undefined => {
    const after = starts.map((start: number): string => indents.get(start) ?? indentAt(text, start)).join('');
    const isMixed = after.includes(' ') && after.includes('\t');
    return hasInnerIndentation || isMixed || !convertsExactly(text, starts, indents, options) ? INEXACT : undefined;
  };
  return found;
}

const scanBackticks = scannerOf({ rules: [paired(/`/, ESCAPED)] });
