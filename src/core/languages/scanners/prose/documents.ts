/** Documents other than Markdown: prose, with blocks whose text is kept as it is. */

import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { INEXACT, type Indents, keepsColumns } from '../../toolkit/indentation.js';
import { isBlank, isBlankLine, type Line, lineAt, linesOf, matchAt, skipBlanks } from '../../toolkit/lines.js';
import { type Body, freeMargin, type Margin } from '../../toolkit/margins.js';
import { content, LOST } from '../../toolkit/protections.js';
import { spareSeparators } from '../../toolkit/separators.js';
import type { Protection, Syntax } from '../../types.js';
import { protectDoctests } from './python-doctest.js';

const VERBATIM = content('inside a block that keeps its whitespace', 'code-block');
const DOC_STRING = content('inside a doc string', 'string');
const LAYOUT: Protection = { reason: 'indentation is markup here', indent: 'spared' };
const MARKER_SPACE: Protection = { reason: 'the space is part of the markup', trailing: 'unsafe' };
const LICENCE: Protection = { reason: 'the text of a licence', indent: 'spared' };
const SNIPPET: Protection = { ...content('the text of a snippet'), needsTabs: true };

type Closer = (line: string, isIndented: boolean) => boolean;
/** Given a line without its surrounding whitespace, returns the test for the line that closes what it opens. */
type Opener = (line: string, start: number) => Closer | undefined;

/**
 * Protects each block, and the indentation of both its delimiters, which that of the text is measured against.
 * Only the lines in which the global pattern `signs` matches are tried as delimiters.
 */
function scanBlocks(
  text: string,
  signs: RegExp,
  opener: Opener,
  protection: Protection = VERBATIM,
  margin?: Margin,
): Found {
  const found = new Found(text);
  let block: { first: Line; closes: Closer } | undefined;
  for (let sign = matchAt(signs, text, 0); sign; ) {
    const line = lineAt(text, text.lastIndexOf('\n', sign.index) + 1);
    sign = matchAt(signs, text, line.next);
    if (block === undefined) {
      const closes = opener(line.text.trim(), line.start);
      block = closes && { first: line, closes };
    } else if (block.closes(line.text.trim(), isBlank(line.text.charCodeAt(0)))) {
      found.add(block.first.start, block.first.start + 1, protection);
      found.add(block.first.next, line.start + 1, protection);
      if (margin) freeMargin(found, [found.spans.length - 1], block.first.start, line.start, margin);
      block = undefined;
    }
  }
  if (block) found.addRest(block.first.start, LOST);
  return found;
}

/** Each line of a doc string loses as many blanks as indent its opener. */
const GHERKIN_MARGIN: Margin =
  ({ first }: Body): ReturnType<Margin> =>
  (blanks: string): boolean =>
    blanks.length <= skipBlanks(first, 0);

const docStringCloser: Opener = (line): ReturnType<Opener> =>
  /^(?:"""|```)/.test(line) ? (other): boolean => other.startsWith(line.slice(0, 3)) : undefined;

export const scanGherkin = (text: string): Syntax =>
  scanBlocks(text, /"""|```/g, docStringCloser, DOC_STRING, GHERKIN_MARGIN);

const TEX_VERBATIM =
  /^(?:[^%\\]|\\.)*?\\begin\{((?:\w{0,20}(?:[Vv]erbatim|listing|code)|minted|alltt|filecontents|Sinput|Soutput)\*?)\}/;

export function scanTex(text: string): Syntax {
  const found = scanBlocks(text, /\\(?:begin|end)\{/g, (line): ReturnType<Opener> => {
    const name = TEX_VERBATIM.exec(line)?.[1];
    const closes = (other: string): boolean => other.includes(`\\end{${name}}`);
    return name === undefined || closes(line) ? undefined : closes;
  });
  guardContinuations(found, '\\');
  spareSeparators(found);
  return found;
}

const alone =
  (closer: string): Closer =>
  (line: string, isIndented: boolean): boolean =>
    line === closer && !isIndented;

export function scanAsciiDoc(text: string): Syntax {
  const found = scanBlocks(text, /(?<![^\n])(?![ \t])[^\S\n]*[-.+_`]{2}/g, (line, start): ReturnType<Opener> => {
    if (/^```(?!`)/.test(line)) return alone('```');
    const above = text.slice(text.lastIndexOf('\n', start - 2) + 1, start).trim();
    // Dashes as long as the text above them underline a title.
    const isUnderline = /^\w/.test(above) && Math.abs(above.length - line.length) < 2;
    const isDelimiter = /^(?:-{4,}|\.{4,}|\+{4,})$/.test(line) && !isUnderline;
    const hasVerbatimStyle = /^\[(?:source|listing|literal|verse)\b/.test(above);
    return isDelimiter || (hasVerbatimStyle && /^(?:--|_{4,})$/.test(line)) ? alone(line) : undefined;
  });
  // An indented paragraph is literal.
  found.add(0, text.length, LAYOUT);
  spareSeparators(found);
  return found;
}

export function scanOrg(text: string): Syntax {
  const found = scanBlocks(text, /#\+/g, (line): ReturnType<Opener> => {
    const name = /^#\+begin_(src|example|export|verse)\b/i.exec(line)?.[1];
    return name === undefined ? undefined : (other): boolean => other.toLowerCase() === `#+end_${name.toLowerCase()}`;
  });
  for (const line of linesOf(text))
    if (/^\*+[ \t]+$|^[ \t]*: +\S/.test(line.text)) found.add(line.start, line.end, MARKER_SPACE);
  spareSeparators(found);
  found.refusesIndents = (indents: Indents): string | undefined => (keepsColumns(text, indents) ? undefined : INEXACT);
  return found;
}

const PROSE_BLOCKS: readonly (readonly [opener: RegExp, closer: RegExp])[] = [
  [/^<(?:pre|source|syntaxhighlight)\b(?!.*<\/)/, /<\/(?:pre|source|syntaxhighlight)>/],
  [/^@(?:verbatim|(?:small)?example)$/, /^@end (?:verbatim|(?:small)?example)/],
  [/^\.(?:nf|EX|Bd -literal)\b/, /^\.(?:fi|EE|Ed|S[HhSs])\b/],
];

/** A raw block may open and close in mid-line, and only as many backticks as opened it close it. */
function fenceCloser(line: string): Closer | undefined {
  const fences = line.match(/`{3,}/g) ?? [];
  return fences.length % 2 === 1 ? (other: string): boolean => other.includes(fences[fences.length - 1]) : undefined;
}

/** Roff, Typst and wiki markup, where an indented line is literal or nested. */
export function scanProse(text: string): Syntax {
  const found = scanBlocks(text, /[<@.{}`]/g, (line): ReturnType<Opener> => {
    const closer = PROSE_BLOCKS.find(([opener]): boolean => opener.test(line))?.[1];
    if (line === '{{{') return alone('}}}');
    return closer ? (other): boolean => closer.test(other) : fenceCloser(line);
  });
  found.add(0, text.length, LAYOUT);
  guardContinuations(found, '\\');
  spareSeparators(found);
  return found;
}

/** All but the comments and headers is text to insert. A line of one tab is an empty line of it. */
export function scanSnippets(text: string): Syntax {
  const found = new Found(text);
  let isInBody = false;
  for (const line of linesOf(text)) {
    if (/^(?:snippet|global|endsnippet|endglobal|# --)/.test(line.text)) isInBody = !line.text.startsWith('end');
    else if (isInBody || !(isBlankLine(line) || line.text[0] === '#')) found.add(line.start, line.next, SNIPPET);
  }
  if (isInBody) found.pinFinalNewline(SNIPPET);
  return found;
}

export function scanLicence(text: string): Syntax {
  const found = new Found(text);
  found.add(0, text.length, LICENCE);
  return found;
}

/** Docutils strips trailing whitespace and expands tabs to stops of 8 before it reads anything. */
export function scanRestructuredText(text: string): Syntax {
  const found = new Found(text);
  spareSeparators(found);
  protectDoctests(found);
  found.refusesIndents = (indents: Indents): string | undefined => (keepsColumns(text, indents) ? undefined : INEXACT);
  return found;
}
