import { Found } from '../../toolkit/found.js';
import { matchAt } from '../../toolkit/lines.js';
import { content, LOST } from '../../toolkit/protections.js';
import type { Kind, KindOptions, Protection, Syntax } from '../../types.js';
import { scanJavaScript, scanTypeScript } from '../javascript/javascript.js';
import { scanCss, scanScss } from './css.js';
import { closingTagAt, HTML_RAW_TEXT, impliedEndAt, OPTIONAL_END, rawTextEnd, tagEnd } from './elements.js';
import { Expressions } from './embedded-javascript.js';
import { markClosingTags, markFrontMatter, markTag } from './tag-kinds.js';

const PREFORMATTED = content('inside an element that keeps its whitespace', 'preformatted');
const ATTRIBUTE = content('inside an attribute value', 'preformatted');
const DECLARED = content('inside a value of a document type');
const CDATA = content('inside a CDATA section', 'preformatted');
const FOREIGN = content('inside a block in another language');

const MARKUP = /<(?:!--|!\[CDATA\[|!ENTITY|!ATTLIST|\?|([A-Za-z_][^\s/<>]*))/g;
const MARKUP_OR_EXPRESSION = new RegExp(`${MARKUP.source}|\\{`, 'g');
const SECTION_KINDS: Readonly<Record<string, Kind | undefined>> = { '<!--': 'comment', '<![CDATA[': 'string' };
/** The opener's own dashes count for the first form, as in `<!-->`. */
const HTML_COMMENT_END = /-->|(?<!<!-?)--!>/g;
const HOLDS_ELEMENT = /<\/|\/>/;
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
  /** Braces hold JavaScript. */
  readonly hasExpressions?: boolean;
  /** An element beside `template`, `script` and `style` holds text for some other tool. */
  readonly hasCustomBlocks?: boolean;
}

const HTML: Dialect = {
  isHtml: true,
  preformatted: new Set(['pre', 'listing']),
  selfCloses: (name: string): boolean => SVG_SHAPES.has(name) || name === 'title',
};
const COMPONENT: Dialect = { ...HTML, selfCloses: (name: string): boolean => name !== 'pre', hasExpressions: true };
const VUE: Dialect = { ...COMPONENT, hasCustomBlocks: true };
const XML: Dialect = { isHtml: false, preformatted: new Set(XML_PREFORMATTED), selfCloses: (): boolean => true };
const RESX: Dialect = { ...XML, preformatted: new Set([...XML_PREFORMATTED, 'value']) };

function embeddedScanner(name: string, tag: string): ((text: string, options: KindOptions) => Syntax) | undefined {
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
  if (scan) found.embed(scan(text.slice(start, end), found.options), start, end);
  else {
    const isValue = name === 'textarea' || name === 'xmp';
    found.add(start, end + 1, isValue ? PREFORMATTED : FOREIGN);
    found.kinds?.mark(start, end, isValue ? 'string' : 'unknown');
  }
  return end;
}

/** Reads what the tag that ends at `end` opens, if that needs protection. Returns where markup goes on, or -1. */
function readElement(found: Found, name: string, tag: string, end: number, dialect: Dialect): number {
  const { text } = found;
  const { isHtml } = dialect;
  const selfCloses = dialect.selfCloses(name);
  if (isHtml && name === 'plaintext') return -1;
  if ((isHtml && HTML_VOID.has(name)) || (selfCloses && tag.endsWith('/>'))) return end;
  // The text of SVG's `style` is a style sheet.
  if (!isHtml && name === 'style') found.kinds?.mark(end, Math.max(end, text.indexOf('<', end)), 'unknown');
  const isForeignTemplate = name === 'template' && /\slang\s*=\s*["']?(?!["']|html)/.test(tag);
  if (isHtml && (HTML_RAW_TEXT.has(name) || isForeignTemplate)) return readRawText(found, name, tag, end);
  if (!dialect.preformatted.has(name) && !KEEPS_WHITESPACE.test(tag)) {
    // A title holds no markup, but a component named `Title` does.
    return isHtml && name === 'title' && !tag.startsWith('<Title') ? rawTextEnd(text, name, end) : end;
  }
  const omission = dialect === HTML ? OPTIONAL_END.get(name) : undefined;
  const close = omission ? impliedEndAt(text, omission, end) : closingTagAt(text, name, end, selfCloses);
  if (close >= 0) found.addIfMultiline(end, close + 1, PREFORMATTED);
  if (close >= 0) found.kinds?.mark(end, close, 'string');
  return close;
}

class MarkupScan {
  readonly found: Found;
  private readonly expressions?: Expressions;
  /** Where the last expression ends that holds elements, which are read as markup too. */
  private expressionEnd = 0;
  private templateEnd = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    options: KindOptions,
  ) {
    this.found = new Found(text, options, 'text');
    if (dialect.hasExpressions) this.expressions = new Expressions(this.found, dialect === VUE);
  }

  run(): Found {
    const tokens = this.expressions ? MARKUP_OR_EXPRESSION : MARKUP;
    for (let match = matchAt(tokens, this.text, 0); match; ) {
      const at = this.read(match[0], match.index, match[1]?.toLowerCase());
      if (at < 0) {
        this.found.addRest(match.index, LOST);
        break;
      }
      match = matchAt(tokens, this.text, at);
    }
    if (this.found.kinds) {
      markClosingTags(this.text, this.found.kinds);
      markFrontMatter(this.text, this.found.kinds);
    }
    return this.found;
  }

  /** Returns where markup goes on, or -1. */
  private read(token: string, start: number, name?: string): number {
    const at = start + token.length;
    if (name) return this.readTag(name, start, at);
    if (token === '{') return this.readExpression(start);
    const end = this.readSection(token, at);
    if (end >= 0) this.found.kinds?.replace(start, end, 'text', SECTION_KINDS[token] ?? 'unknown');
    return end;
  }

  /** Reads a comment, CDATA, a declaration or a processing instruction, whose opener ends at `at`. */
  private readSection(token: string, at: number): number {
    const { text } = this;
    if (token === '<!--' && !this.dialect.isHtml) return this.skipPast('-->', at);
    if (token === '<!--') return matchAt(HTML_COMMENT_END, text, at - 2) ? HTML_COMMENT_END.lastIndex : -1;
    if (token === '<![CDATA[') return this.skipPast(']]>', at, CDATA);
    if (token !== '<?') return tagEnd(text, at, this.protecting(DECLARED), DECLARATION_TOKEN);
    if (this.dialect.isHtml) return this.skipPast('>', at);
    return this.skipPast('?>', at, text.startsWith('xml', at) ? undefined : FOREIGN);
  }

  private protecting(protection: Protection): (start: number, end: number) => void {
    return (start: number, end: number): void => {
      this.found.addIfMultiline(start, end, protection);
      this.found.kinds?.mark(start - 1, end, 'string');
    };
  }

  private skipPast(closer: string, from: number, protection?: Protection): number {
    const at = this.text.indexOf(closer, from);
    if (at >= 0 && protection) this.found.add(from, at + 1, protection);
    return at < 0 ? -1 : at + closer.length;
  }

  private readExpression(start: number): number {
    if (!this.expressions || start < this.expressionEnd) return start + 1;
    this.expressionEnd = this.expressions.read(start);
    return HOLDS_ELEMENT.test(this.text.slice(start, this.expressionEnd)) ? start + 1 : this.expressionEnd;
  }

  private readTag(name: string, start: number, nameEnd: number): number {
    const { text, found, dialect } = this;
    const onValue = this.protecting(ATTRIBUTE);
    const end = this.expressions?.tagEnd(nameEnd, onValue) ?? tagEnd(text, nameEnd, onValue);
    if (end < 0) return -1;
    const tag = text.slice(start, end);
    if (found.kinds) markTag(tag, start, found.kinds);
    if (dialect.hasCustomBlocks && start >= this.templateEnd && !tag.endsWith('/>')) {
      if (name !== 'template') return readRawText(found, name, tag, end);
      const close = closingTagAt(text, name, end, true);
      this.templateEnd = close < 0 ? text.length : close;
    }
    return readElement(found, name, tag, end, dialect);
  }
}

const scanMarkup = (text: string, dialect: Dialect, options: KindOptions): Found =>
  new MarkupScan(text, dialect, options).run();

export const scanHtml = (text: string, options: KindOptions): Syntax => scanMarkup(text, HTML, options);
export const scanXml = (text: string, options: KindOptions): Syntax => scanMarkup(text, XML, options);
export const scanResx = (text: string, options: KindOptions): Syntax => scanMarkup(text, RESX, options);

export const scanVue = (text: string, options: KindOptions): Syntax => scanMarkup(text, VUE, options);

/** Svelte, Astro and their like: HTML with JavaScript between braces, and in Astro's front matter. */
export function scanComponent(text: string, options: KindOptions): Syntax {
  const found = scanMarkup(text, COMPONENT, options);
  const frontMatterEnd = text.startsWith('---') ? text.indexOf('\n---') : -1;
  if (frontMatterEnd > 0)
    found.embed(scanTypeScript(text.slice(3, frontMatterEnd + 1), options), 3, frontMatterEnd + 1);
  return found;
}
