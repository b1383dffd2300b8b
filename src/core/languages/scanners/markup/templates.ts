/** Templates. Their text is output, so they have the needs of the language that they print, and print a final newline. */

import { bothHazards, type Hazard } from '../../../base/unsafe-kinds.js';
import { NOTHING } from '../../toolkit/found.js';
import { contentLength } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import type { KindOptions, Scanner, ScanOptions, Syntax } from '../../types.js';
import { scanYaml } from '../data/yaml.js';
import { scanCautiously, scanUnknown } from '../generic/cautious.js';
import { scanHtml } from './html.js';
import { withTagsUnknown } from './tag-kinds.js';

const PRINTED: Hazard = { reason: 'a template prints its final newline', kind: 'template' };
/** A tag that trims the whitespace after it, or the end of a whole page. */
const DROPS_NEWLINE = /(?:[-~]\}{2,3}|[-~][%#]\}|[-_]%>|~\}|<\/html>)$/i;
const TAG = /\{[{%]|<%/;
const LINE_OF_TAGS = /^[ \t]*(?:\{[{%#]|<%|%\{).*[}>](?=[ \t]*\r?$)/gm;
const LINE_OF_HTML = /^[ \t]*<[A-Za-z!/]/m;
/** A line of tags may as well be Apache's config, whose text is not prose. */
const SURELY_HTML = /<\/(?:a|body|button|div|form|h[1-6]|head|label|li|p|span|td)>/;
const LINE_OF_YAML = /^[ -]*\w[\w./-]*:(?: |\r?$)/m;

function withPrintedNewline(text: string, syntax: Syntax): Syntax {
  const end = contentLength(text);
  if (DROPS_NEWLINE.test(text.slice(Math.max(0, end - 8), end))) return syntax;
  return {
    ...syntax,
    addingFinalNewline: bothHazards(syntax.addingFinalNewline, PRINTED),
    removingFinalNewline: bothHazards(syntax.removingFinalNewline, PRINTED),
  };
}

/** A line of tags may print nothing, and then ends no block of the output. Both readings count. */
function scanAroundTags(scan: Scanner, text: string, options: ScanOptions): Syntax {
  const output = text.replace(LINE_OF_TAGS, (line: string): string => ' '.repeat(line.length));
  return output === text ? scan(text, options) : mergeSyntax(scan(text, options), scan(output, options));
}

/** `scan` is the scanner of the output's language, if it has one. */
export const templateScanner =
  (scan: Scanner | undefined): Scanner =>
  (text: string, options: ScanOptions): Syntax =>
    withTagsUnknown(
      text,
      withPrintedNewline(text, scan ? scanAroundTags(scan, text, options) : NOTHING),
      options,
      true,
    );

/** Its references and directives take strings, with no tag around them. */
export const scanVelocity = (text: string, options: ScanOptions): Syntax =>
  mergeSyntax(scanTemplate(text, options), scanCautiously(text));

/** For a template whose name does not say what it prints. */
export const scanTemplate = templateScanner((text: string, options: ScanOptions): Syntax => {
  if (LINE_OF_HTML.test(text)) return scanHtml(text, SURELY_HTML.test(text) ? options : {});
  const unknown = scanUnknown(text, options);
  return LINE_OF_YAML.test(text) ? mergeSyntax(unknown, scanYaml(text, options)) : unknown;
});

export const scanHtmlWithTags = (text: string, options: KindOptions): Syntax =>
  TAG.test(text)
    ? withTagsUnknown(text, withPrintedNewline(text, scanHtml(text, options)), options, false)
    : scanHtml(text, options);

/** Helm, Salt and Ansible keep templates under YAML's own extensions. */
export const scanYamlWithTags = (text: string, options: ScanOptions): Syntax =>
  TAG.test(text)
    ? withTagsUnknown(text, scanAroundTags(scanYaml, text, options), options, false)
    : scanYaml(text, options);
