/** What is known of kinds where a language has no scanner, or one that only looks for what spans lines. */
import type { Kinds, Language, Syntax } from '../types.js';
import { KindMap } from './kind-map.js';
import { isWordCode, linesOf, skipBlanks } from './lines.js';

const CONTINUATION = /[\\^`&]$/;

/** All is `text`, apart from the blocks that the format keeps as they are. */
function proseKinds(text: string, { spans }: Syntax): KindMap {
  const kinds = new KindMap(text, 'text');
  for (const { start, end, protection } of spans) {
    if (protection.trailing) kinds.mark(start, end, protection.blank === 'spared' ? 'string' : 'unknown');
  }
  return kinds;
}

/** A line that opens with a marker is a `comment`, unless it lies in a value or continues a line. All else is `unknown`. */
export function commentLineKinds(text: string, markers: readonly string[], { spans }: Syntax): KindMap {
  const kinds = new KindMap(text, 'unknown');
  let isContinued = false;
  for (const line of linesOf(text)) {
    const start = skipBlanks(text, line.start);
    const isComment: boolean = !isContinued && markers.some((marker): boolean => opensComment(text, start, marker));
    if (isComment) kinds.mark(start, line.end, 'comment');
    isContinued = !isComment && CONTINUATION.test(line.text);
  }
  for (const { start, end, protection } of spans) {
    if (protection.trailing && protection.blank) kinds.mark(start, end, 'unknown');
  }
  return kinds;
}

/** A marker that is a word, such as `rem`, comes in any case and is not the start of a longer one. */
function opensComment(text: string, start: number, marker: string): boolean {
  const end = start + marker.length;
  return text.slice(start, end).toLowerCase() === marker && !(/\w$/.test(marker) && isWordCode(text.charCodeAt(end)));
}

export const coarseKinds = (text: string, { isProse, lineComment }: Language, syntax: Syntax): Kinds =>
  isProse ? proseKinds(text, syntax) : commentLineKinds(text, lineComment ? [lineComment] : [], syntax);
