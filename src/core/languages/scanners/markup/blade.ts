/** Laravel's templates: HTML with blocks of PHP. */

import { Found } from '../../toolkit/found.js';
import { matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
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
    code.embed(scanPhp(OPEN_TAG + text.slice(start, end)), start - OPEN_TAG.length);
    opener = matchAt(OPENER, text, end);
  }
  return mergeSyntax(scanHtmlWithTags(text, {}), code);
}
