/** Vim script: some commands take the rest of their line as it is, and some the lines below. */

import { Found } from '../../toolkit/found.js';
import { type Heredoc, readHeredoc } from '../../toolkit/heredoc.js';
import { leadingBlanks } from '../../toolkit/indentation.js';
import { isBlankLine, lineAt, skipBlanksBack } from '../../toolkit/lines.js';
import { SAME_AS_FIRST_LINE } from '../../toolkit/margins.js';
import type { Protection, Syntax } from '../../types.js';

const ARGUMENT: Protection = { reason: 'part of the argument of a Vim command', trailing: 'unsafe' };
const CONTINUED: Protection = { reason: 'joined to the line below', trailing: 'unsafe' };
const BREAK: Protection = { reason: 'without it, the next line would continue the one above', blank: 'spared' };

const COMMENT = /^\s*(?:"|#(?!\{))/;
const CONTINUATION = /^\s*\\/;
/** Mappings, abbreviations, menus, `normal` and substitutions, after `autocmd` or a bar too; and an escaped blank. */
const TAKES_REST =
  /(?:^|[\s:|%$>\d])(?:[nvxsoilct]?(?:nore)?(?:map|ab(?:br(?:ev?)?)?)|[nvxoilct]n(?:o|or|ore)?|no|[nvxoic]m|[a-z]{0,6}menu|norm(?:al?)?)!?\s+[^\s=]|(?:^|[\s:|%$>\d])[sgv][/#]|[\\\x16][ \t]+$/;
const HEREDOC =
  /(?:=<<|^\s*(?:py\w*|lua|perl|ruby|tcl|mz\w*)\s*<<)\s*((?:(?:trim|eval)(?:\s+|$)){0,2})([^\s"]*)\s*(?:".*)?$/;
const INSERTS_LINES = /^[\s:\d$]*(?:a|append|i|insert)!?$/;

/** The terminator begins its line. With `trim` it may instead be indented exactly as the opener's line is. */
function heredocOf(opener: string, options: string = '', word: string = ''): Heredoc {
  const trims = options.includes('trim');
  const terminator = word || '.';
  const indented = (trims ? leadingBlanks(opener, 0) : '') + terminator;
  const closes = (line: string): number => (line === terminator || line === indented ? line.length : -1);
  return { closes, margin: trims ? SAME_AS_FIRST_LINE : undefined };
}

export function scanVim(text: string): Syntax {
  const found = new Found(text);
  let takesRest = false;
  for (let start = 0; start < text.length; ) {
    const line = lineAt(text, start);
    start = line.next;
    const isContinued = CONTINUATION.test(lineAt(text, line.next).text);
    if (isBlankLine(line)) {
      if (isContinued) found.add(line.start, line.next, BREAK);
      continue;
    }
    if (COMMENT.test(line.text)) continue;
    takesRest = (takesRest && CONTINUATION.test(line.text)) || TAKES_REST.test(line.text);
    if (takesRest || isContinued) found.add(skipBlanksBack(text, line.end), line.end, takesRest ? ARGUMENT : CONTINUED);
    const heredoc = line.text.length < 400 ? HEREDOC.exec(line.text) : null;
    if (!heredoc && !INSERTS_LINES.test(line.text)) continue;
    found.add(line.start, line.start + 1, { reason: 'the indentation of a heredoc', indent: 'spared' });
    start = readHeredoc(found, line.next, heredocOf(line.text, heredoc?.[1], heredoc?.[2]))?.line.next ?? text.length;
  }
  return found;
}
