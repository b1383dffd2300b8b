/** Documents other than Markdown: prose, with blocks whose text is kept as it is. */

import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { INEXACT, type Indents, keepsColumns } from '../../toolkit/indentation.js';
import { isBlankLine, type Line, linesOf } from '../../toolkit/lines.js';
import { content, LOST } from '../../toolkit/protections.js';
import { spareSeparators } from '../../toolkit/separators.js';
import type { Protection, Syntax } from '../../types.js';
import { protectDoctests } from './python-doctest.js';

const VERBATIM = content('inside a block that keeps its whitespace');
const DOC_STRING = content('inside a doc string');
const LAYOUT: Protection = { reason: 'indentation is markup here', indent: 'spared' };
const MARKER_SPACE: Protection = { reason: 'the space is part of the markup', trailing: 'unsafe' };
const LICENCE: Protection = { reason: 'the text of a licence', indent: 'spared' };
const SNIPPET: Protection = { ...content('the text of a snippet'), needsTabs: true };

/** Given a line without its surrounding whitespace, returns the test for the line that closes what it opens. */
type Opener = (line: string) => ((line: string) => boolean) | undefined;

/** Protects each block, and the indentation of both its delimiters, which that of the text is measured against. */
function scanBlocks(text: string, opener: Opener, protection: Protection = VERBATIM): Found {
  const found = new Found(text);
  let block: { first: Line; closes: (line: string) => boolean } | undefined;
  for (const line of linesOf(text)) {
    if (block === undefined) {
      const closes = opener(line.text.trim());
      block = closes && { first: line, closes };
    } else if (block.closes(line.text.trim())) {
      found.add(block.first.start, block.first.start + 1, protection);
      found.add(block.first.next, line.start + 1, protection);
      block = undefined;
    }
  }
  if (block) found.addRest(block.first.start, LOST);
  return found;
}

const startsWith =
  (closer: string): ((line: string) => boolean) =>
  (line: string): boolean =>
    line.slice(0, closer.length).toLowerCase() === closer;

function protectLines(found: Found, pattern: RegExp, protection: Protection): void {
  for (const line of linesOf(found.text)) if (pattern.test(line.text)) found.add(line.start, line.end, protection);
}

export const scanGherkin = (text: string): Syntax =>
  scanBlocks(
    text,
    (line): ReturnType<Opener> => (/^(?:"""|```)/.test(line) ? startsWith(line.slice(0, 3)) : undefined),
    DOC_STRING,
  );

const TEX_VERBATIM =
  /^(?:[^%\\]|\\.)*?\\begin\{(\w{0,20}(?:[Vv]erbatim|listing|code)|minted|alltt|filecontents|Sinput|Soutput)\*?\}/;

export function scanTex(text: string): Syntax {
  const found = scanBlocks(text, (line): ReturnType<Opener> => {
    const name = TEX_VERBATIM.exec(line)?.[1];
    const closes = (other: string): boolean => other.includes(`\\end{${name}`);
    return name === undefined || closes(line) ? undefined : closes;
  });
  guardContinuations(found, '\\');
  spareSeparators(found);
  return found;
}

export function scanAsciiDoc(text: string): Syntax {
  let above = '';
  const found = scanBlocks(text, (line): ReturnType<Opener> => {
    // Dashes as long as the text above them underline a title.
    const isUnderline = /^\w/.test(above) && Math.abs(above.length - line.length) < 2;
    const hasVerbatimStyle = /^\[(?:source|listing|literal|verse)\b/.test(above) && !/^[.[]\w/.test(line);
    above = line;
    if (line.startsWith('```')) return startsWith('```');
    const isDelimiter = /^(?:-{4,}|\.{4,}|\+{4,})$/.test(line) && !isUnderline;
    if (isDelimiter || (hasVerbatimStyle && /^(?:--|_{4,})$/.test(line))) return (other): boolean => other === line;
    return undefined;
  });
  // An indented paragraph is literal.
  found.add(0, text.length, LAYOUT);
  spareSeparators(found);
  return found;
}

export function scanOrg(text: string): Syntax {
  const found = scanBlocks(text, (line): ReturnType<Opener> => {
    const name = /^#\+begin_(src|example|export|verse)\b/i.exec(line)?.[1];
    return name === undefined ? undefined : startsWith(`#+end_${name.toLowerCase()}`);
  });
  protectLines(found, /^\*+[ \t]+$|^[ \t]*: +\S/, MARKER_SPACE);
  spareSeparators(found);
  found.refusesIndents = (indents: Indents): string | undefined => (keepsColumns(text, indents) ? undefined : INEXACT);
  return found;
}

const PROSE_BLOCKS: readonly (readonly [opener: RegExp, closer: RegExp])[] = [
  [/^```(?!.*```)/, /^```/],
  [/^\{\{\{$/, /^\}\}\}/],
  [/^<(?:pre|source|syntaxhighlight)\b(?!.*<\/)/, /<\/(?:pre|source|syntaxhighlight)>/],
  [/^@(?:verbatim|(?:small)?example)$/, /^@end (?:verbatim|(?:small)?example)/],
  [/^\.(?:nf|EX|Bd -literal)\b/, /^\.(?:fi|EE|Ed|S[HhSs])\b/],
];

/** Roff, Typst and wiki markup, where an indented line is literal or nested. */
export function scanProse(text: string): Syntax {
  const found = scanBlocks(text, (line): ReturnType<Opener> => {
    const closer = PROSE_BLOCKS.find(([opener]): boolean => opener.test(line))?.[1];
    return closer && ((other): boolean => closer.test(other));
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
  if (isInBody) found.pinFinalNewline(SNIPPET.reason);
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
