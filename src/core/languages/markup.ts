import { scanCss, scanScss } from './braces.js';
import { closingTagAt, HTML_RAW_TEXT, impliedEndAt, OPTIONAL_END, rawTextEnd, tagEnd } from './elements.js';
import { scanJavaScript, scanTypeScript } from './javascript.js';
import { matchAt } from './lines.js';
import { content, Found, LOST } from './protections.js';
import type { Protection, Syntax } from './types.js';

const PREFORMATTED = content('inside an element that keeps its whitespace');
const ATTRIBUTE = content('inside an attribute value');
const DECLARED = content('inside a value of a document type');
const CDATA = content('inside a CDATA section');
const FOREIGN = content('inside a block in another language');
const TEMPLATE_CODE = content('inside a template expression');

const MARKUP = /<(?:!--|!\[CDATA\[|!ENTITY|!ATTLIST|\?|([A-Za-z_][^\s/<>]*))/g;
const DECLARATION_TOKEN = /(["'])|>/g;
const KEEPS_WHITESPACE = /\bxml:space\s*=\s*["']preserve|white-space\s*:\s*(?:pre|break-spaces)/;
const HTML_VOID = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
const SVG_SHAPES = new Set('svg g path rect circle ellipse line polyline polygon text tspan use image'.split(' '));
const XML_PREFORMATTED = 'pre textarea xsl:text programlisting screen literallayout script string'.split(' ');

interface Dialect {
  readonly isHtml: boolean;
  /** The elements that keep their whitespace. */
  readonly preformatted: ReadonlySet<string>;
  /** Whether `/>` ends an element of this name. */
  readonly selfCloses: (name: string) => boolean;
}

const HTML: Dialect = {
  isHtml: true,
  preformatted: new Set('pre listing i18n docs route graphql'.split(' ')),
  selfCloses: (name: string): boolean => SVG_SHAPES.has(name) || name === 'title',
};
const COMPONENT: Dialect = { ...HTML, selfCloses: (name: string): boolean => name !== 'pre' };
const XML: Dialect = { isHtml: false, preformatted: new Set(XML_PREFORMATTED), selfCloses: (): boolean => true };
const RESX: Dialect = { ...XML, preformatted: new Set([...XML_PREFORMATTED, 'value']) };

/** The index past the `>` of the tag or declaration whose name ends at `from`, or -1. */
function readTag(found: Found, from: number, protection: Protection, tokens?: RegExp): number {
  const protect = (start: number, end: number): void => found.addIfMultiline(start, end, protection);
  return tagEnd(found.text, from, protect, tokens);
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
  const end = rawTextEnd(text, name, start);
  if (end < 0) return -1;
  const scan = embeddedScanner(name, tag);
  if (scan) found.embed(scan(text.slice(start, end)), start);
  else found.add(start, end + 1, name === 'textarea' || name === 'xmp' ? PREFORMATTED : FOREIGN);
  return end;
}

/** Reads what the tag that ends at `end` opens, if that needs protection. Returns where markup goes on, or -1. */
function readElement(found: Found, name: string, tag: string, end: number, dialect: Dialect): number {
  const { text } = found;
  const { isHtml } = dialect;
  const selfCloses = dialect.selfCloses(name);
  if (isHtml && name === 'plaintext') return -1;
  if ((isHtml && HTML_VOID.has(name)) || (selfCloses && tag.endsWith('/>'))) return end;
  const isForeignTemplate = name === 'template' && /\slang\s*=\s*["']?(?!["']|html)/.test(tag);
  if (isHtml && (HTML_RAW_TEXT.has(name) || isForeignTemplate)) return readRawText(found, name, tag, end);
  if (!dialect.preformatted.has(name) && !KEEPS_WHITESPACE.test(tag)) {
    // A title holds no markup, but a component named `Title` does.
    return isHtml && name === 'title' && !tag.startsWith('<Title') ? rawTextEnd(text, name, end) : end;
  }
  const omission = dialect === HTML ? OPTIONAL_END.get(name) : undefined;
  const close = omission ? impliedEndAt(text, omission, end) : closingTagAt(text, name, end, selfCloses);
  if (close >= 0) found.addIfMultiline(end, close + 1, PREFORMATTED);
  return close;
}

function scanMarkup(text: string, dialect: Dialect): Found {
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
      at = dialect.isHtml ? skipPast('>', at) : skipPast('?>', at, text.startsWith('xml', at) ? undefined : FOREIGN);
    else if (match[0] === '<![CDATA[') at = skipPast(']]>', at, CDATA);
    else if (!match[1]) at = readTag(found, at, DECLARED, DECLARATION_TOKEN);
    else {
      at = readTag(found, at, ATTRIBUTE);
      if (at >= 0) at = readElement(found, match[1].toLowerCase(), text.slice(match.index, at), at, dialect);
    }
    if (at < 0) {
      found.addRest(match.index, LOST);
      break;
    }
    match = matchAt(MARKUP, text, at);
  }
  return found;
}

export const scanHtml = (text: string): Syntax => scanMarkup(text, HTML);
export const scanXml = (text: string): Syntax => scanMarkup(text, XML);
export const scanResx = (text: string): Syntax => scanMarkup(text, RESX);

/** Vue, Svelte, Astro and their like: HTML with JavaScript between braces, and in Astro's front matter. */
export function scanComponent(text: string): Syntax {
  const found = scanMarkup(text, COMPONENT);
  const frontMatterEnd = text.startsWith('---') ? text.indexOf('\n---') : -1;
  if (frontMatterEnd > 0) found.embed(scanTypeScript(text.slice(3, frontMatterEnd + 1)), 3);
  for (const match of text.matchAll(/\{[^{}`\n;]{0,80}`[^`]*`/g)) {
    const start = match.index + match[0].indexOf('`') + 1;
    found.addIfMultiline(start, match.index + match[0].length, TEMPLATE_CODE);
  }
  return found;
}
