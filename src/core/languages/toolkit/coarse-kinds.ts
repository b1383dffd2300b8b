/** What is known of kinds where a language has no scanner, or one that only looks for what spans lines. */

import type { Kinds, Language, Syntax } from '../types.js';
import { KindMap } from './kind-map.js';
import { isWordCode, linesOf, skipBlanks } from './lines.js';

const CONTINUATION = /[\\^`&]$/;

/**
 * Prose is `text`, apart from the blocks that it keeps as they are. In any other language, a line that opens with the
 * comment marker is a `comment`, unless it lies in a value or continues the line above, and the rest is `unknown`.
 */
export function coarseKinds(text: string, { isProse, lineComment }: Language, { spans }: Syntax): Kinds {
  const kinds = new KindMap(text, isProse ? 'text' : 'unknown');
  if (lineComment !== undefined && !isProse) markCommentLines(text, lineComment, kinds);
  for (const { start, end, protection } of spans) {
    const isValue = protection.trailing !== undefined && (isProse || protection.blank !== undefined);
    if (isValue) kinds.mark(start, end, isProse && protection.blank !== 'unsafe' ? 'string' : 'unknown');
  }
  return kinds;
}

function markCommentLines(text: string, marker: string, kinds: KindMap): void {
  const isWord = /\w$/.test(marker);
  let isContinued = false;
  for (const line of linesOf(text)) {
    const start = skipBlanks(text, line.start);
    const end = start + marker.length;
    const opens = text.slice(start, end).toLowerCase() === marker && !(isWord && isWordCode(text.charCodeAt(end)));
    const isComment: boolean = opens && !isContinued;
    if (isComment) kinds.mark(start, line.end, 'comment');
    isContinued = !isComment && CONTINUATION.test(line.text);
  }
}
