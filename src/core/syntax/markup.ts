import { scanCss, scanScss } from './braces.js';
import { scanJavaScript, scanTypeScript } from './javascript.js';
import { matchAt } from './lines.js';
import { content, Found, LOST } from './protections.js';
import type { Protection, Syntax } from './types.js';

const PREFORMATTED = content('inside an element that keeps its whitespace');
const ATTRIBUTE = content('inside an attribute value');
const CDATA = content('inside a CDATA section');
const FOREIGN = content('inside a block in another language');
const TEMPLATE_CODE = content('inside a template expression');

const MARKUP = /<(?:!--|!\[CDATA\[|\?|([A-Za-z_][^\s/<>]*))/g;
const TAG_TOKEN = /=\s*(["'])|>/g;
const KEEPS_WHITESPACE = /\bxml:space\s*=\s*["']preserve|white-space\s*:\s*(?:pre|break-spaces)/;
const HTML_PREFORMATTED = new Set(['pre', 'listing']);
const HTML_RAW_TEXT = new Set(['textarea', 'xmp', 'script', 'style']);
const HTML_VOID = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
const XML_PREFORMATTED = new Set('pre textarea xsl:text programlisting screen literallayout script string'.split(' '));

/** The index past the `>` of the tag whose name ends at `from`, or -1. */
function readTag(found: Found, from: number): number {
  const { text } = found;
  for (let token = matchAt(TAG_TOKEN, text, from); token; ) {
    const start = token.index + token[0].length;
    if (!token[1]) return start;
    const end = text.indexOf(token[1], start) + 1;
    if (end === 0) break;
    if (text.slice(start, end).includes('\n')) found.add(start, end, ATTRIBUTE);
    token = matchAt(TAG_TOKEN, text, end);
  }
  return -1;
}

function embeddedScanner(name: string, tag: string): ((text: string) => Syntax) | undefined {
  const kind = /\s(?:lang|type)\s*=\s*["']?([^\s"'>]*)/i.exec(tag)?.[1].toLowerCase() ?? '';
  if (name === 'style')
    return /^(?:text\/)?(?:css|postcss)?$/.test(kind) ? scanCss : /scss|less/.test(kind) ? scanScss : undefined;
  if (name !== 'script') return undefined;
  if (/^ts$|typescript/.test(kind)) return scanTypeScript;
  return /^(?:[jt]sx?|module|importmap)?$|(?:java|ecma)script|json|babel|jsx/.test(kind) ? scanJavaScript : undefined;
}

/** Reads an element whose text is not markup, and returns where its closing tag begins. */
function readRawText(found: Found, name: string, tag: string, start: number): number {
  const { text } = found;
  const end = matchAt(new RegExp(`</${name}[\\s/>]`, 'gi'), text, start)?.index ?? -1;
  if (end < 0) return -1;
  const scan = embeddedScanner(name, tag);
  if (scan) found.embed(scan(text.slice(start, end)), start);
  else found.add(start, end + 1, name === 'textarea' || name === 'xmp' ? PREFORMATTED : FOREIGN);
  return end;
}

const TAG_OR_COMMENT = /<!--|<(\/?)([A-Za-z_][^\s/<>]*)/g;

/** Where the closing tag begins that matches the element open at `start`, or -1. */
function closingTagAt(text: string, name: string, start: number): number {
  let depth = 1;
  for (let tag = matchAt(TAG_OR_COMMENT, text, start); tag; ) {
    let at = tag.index + tag[0].length;
    if (tag[0] === '<!--') at = text.indexOf('-->', at) + 1 || text.length;
    else if (tag[2].toLowerCase() === name) depth += tag[1] ? -1 : 1;
    if (depth === 0) return tag.index;
    tag = matchAt(TAG_OR_COMMENT, text, at);
  }
  return -1;
}

/** Reads what the tag that ends at `end` opens, if that needs protection. Returns where markup goes on, or -1. */
function readElement(found: Found, name: string, tag: string, end: number, isHtml: boolean): number {
  if (isHtml && name === 'plaintext') return -1;
  if (isHtml ? HTML_VOID.has(name) || (tag.endsWith('/>') && name !== 'pre') : tag.endsWith('/>')) return end;
  const isForeignTemplate = name === 'template' && /\slang\s*=\s*["']?(?!["']|html)/.test(tag);
  if (isHtml && (HTML_RAW_TEXT.has(name) || isForeignTemplate)) return readRawText(found, name, tag, end);
  const isCustomBlock = isHtml && /^(?:i18n|docs|route|graphql)$/.test(name);
  if (!isCustomBlock && !(isHtml ? HTML_PREFORMATTED : XML_PREFORMATTED).has(name) && !KEEPS_WHITESPACE.test(tag))
    return end;
  const close = closingTagAt(found.text, name, end);
  if (close >= 0 && found.text.slice(end, close).includes('\n')) found.add(end, close + 1, PREFORMATTED);
  return close;
}

function scanMarkup(text: string, isHtml: boolean): Found {
  const found = new Found(text);
  const skipPast = (closer: string, from: number, protection?: Protection): number => {
    const at = text.indexOf(closer, from);
    if (at >= 0 && protection) found.add(from, at + 1, protection);
    return at < 0 ? -1 : at + closer.length;
  };
  for (let match = matchAt(MARKUP, text, 0); match; ) {
    let at = match.index + match[0].length;
    if (match[0] === '<!--') at = skipPast('-->', at - 2);
    else if (match[0] === '<?')
      at = isHtml ? skipPast('>', at) : skipPast('?>', at, text.startsWith('xml', at) ? undefined : FOREIGN);
    else if (!match[1]) at = skipPast(']]>', at, CDATA);
    else {
      at = readTag(found, at);
      if (at >= 0) at = readElement(found, match[1].toLowerCase(), text.slice(match.index, at), at, isHtml);
    }
    if (at < 0) {
      found.addRest(match.index, LOST);
      break;
    }
    match = matchAt(MARKUP, text, at);
  }
  return found;
}

export const scanHtml = (text: string): Syntax => scanMarkup(text, true);
export const scanXml = (text: string): Syntax => scanMarkup(text, false);

/** Vue, Svelte and Astro: HTML with JavaScript between braces, and in Astro's front matter. */
export function scanComponent(text: string): Syntax {
  const found = scanMarkup(text, true);
  const frontMatterEnd = text.startsWith('---') ? text.indexOf('\n---') : -1;
  if (frontMatterEnd > 0) found.embed(scanTypeScript(text.slice(3, frontMatterEnd + 1)), 3);
  for (const match of text.matchAll(/\{[^{}`\n;]{0,80}`[^`]*`/g)) {
    const start = match.index + match[0].indexOf('`') + 1;
    if (match[0].includes('\n')) found.add(start, match.index + match[0].length, TEMPLATE_CODE);
  }
  return found;
}
