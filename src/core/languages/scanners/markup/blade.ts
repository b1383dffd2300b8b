/** Laravel's templates: HTML with blocks of PHP. */

import { Found } from '../../toolkit/found.js';
import { matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { LOST } from '../../toolkit/protections.js';
import type { KindOptions, Syntax } from '../../types.js';
import { scanPhp } from '../scripting/php.js';
import { scanHtmlWithTags } from './templates.js';

const OPEN_TAG = '<?php';
const OPENER = /@php\b(?![ \t]*\()|<\?php/g;
const PRINTS_MARKDOWN = /\bmail::/;
const PRINTS_HTML = /<\/?[a-z]/i;

export function scanBlade(text: string, options: KindOptions): Syntax {
  // In mail that is Markdown or plain text, all whitespace is output, as it is around PHP's own tags.
  if (PRINTS_MARKDOWN.test(text) || !PRINTS_HTML.test(text)) return scanPhp(text, options);
  const code = new Found(text);
  for (let opener = matchAt(OPENER, text, 0); opener; ) {
    const start = opener.index + opener[0].length;
    const close = text.indexOf(opener[0] === OPEN_TAG ? '?>' : '@endphp', start);
    const end = close < 0 ? text.length : close;
    const block = scanPhp(OPEN_TAG + text.slice(start, end));
    code.embed(block, start - OPEN_TAG.length);
    // A `?>` inside a string or comment ends nothing, and then only PHP's own reading finds the end.
    if (block.addingFinalNewline?.reason === LOST.reason) {
      code.embed(scanPhp(OPEN_TAG + text.slice(start)), start - OPEN_TAG.length);
      break;
    }
    opener = matchAt(OPENER, text, end);
  }
  return mergeSyntax(scanHtmlWithTags(text, {}), code);
}
