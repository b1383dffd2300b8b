/** Finds where a tag or an element of HTML or XML ends. Each function returns -1 if it never does. */
import { matchAt } from '../../toolkit/lines.js';

const TAG_TOKEN = /=\s*(["'])|>/g;
const TAG_OR_SECTION = /<!--|<!\[CDATA\[|<(\/?)([A-Za-z_][^\s/<>]*)/g;
const TAG_OR_TEMPLATE = /<!--|<(\/?)([A-Za-z_][^\s/<>]*)|\{[{%#]|<[%?#]|@(?:if|else)\b/g;

const wordsOf = (words: string): ReadonlySet<string> => new Set(words.split(' '));

export const HTML_RAW_TEXT = wordsOf('textarea xmp script style');

/** The index past the `>` of the tag whose name ends at `from`. `onValue` gets each quoted value and its closer. */
export function tagEnd(
  text: string,
  from: number,
  onValue?: (start: number, end: number) => void,
  tokens: RegExp = TAG_TOKEN,
): number {
  for (let token = matchAt(tokens, text, from); token; ) {
    const start = token.index + token[0].length;
    if (!token[1]) return start;
    const end = text.indexOf(token[1], start) + 1;
    if (end === 0) break;
    onValue?.(start, end);
    token = matchAt(tokens, text, end);
  }
  return -1;
}

/** Where the closing tag begins of an element whose text is not markup. */
export const rawTextEnd = (text: string, name: string, start: number): number =>
  matchAt(new RegExp(`</${name.replace(/[^\w-]/g, '\\$&')}[\\s/>]`, 'gi'), text, start)?.index ?? -1;

/** Where the closing tag begins that matches the element open at `start`. `name` is in lower case. */
export function closingTagAt(text: string, name: string, start: number, selfCloses: boolean): number {
  let depth = 1;
  for (let tag = matchAt(TAG_OR_SECTION, text, start); tag; ) {
    let at = tag.index + tag[0].length;
    if (!tag[2]) at = text.indexOf(tag[0] === '<!--' ? '-->' : ']]>', at);
    else if (tag[2].toLowerCase() === name) {
      if (tag[1] && --depth === 0) return tag.index;
      at = tagEnd(text, at);
      if (!tag[1] && !(selfCloses && text[at - 2] === '/')) depth++;
    }
    if (at < 0) break;
    tag = matchAt(TAG_OR_SECTION, text, at);
  }
  return -1;
}

/** How an HTML element ends whose closing tag is optional. */
export interface Omission {
  /** Any tag of these ends it. */
  readonly enders: ReadonlySet<string>;
  /** These hide the enders inside them, and end it when they close around it. */
  readonly scopes: ReadonlySet<string>;
}

const OMISSIONS: readonly (readonly [names: string, enders: string, scopes: string])[] = [
  ['li', 'li', 'ul ol menu pre'],
  ['dt dd', 'dt dd', 'dl pre'],
  ['td th', 'td th tr', 'table'],
  ['tr', 'tr', 'table'],
  ['thead tbody tfoot', 'thead tbody tfoot', 'table'],
  ['option', 'option optgroup', 'select datalist'],
  ['p', 'p div pre ul ol li dl h1 h2 h3 h4 h5 h6 section article blockquote', 'button object template svg table'],
];

export const OPTIONAL_END: ReadonlyMap<string, Omission> = new Map(
  OMISSIONS.flatMap(([names, enders, scopes]): [string, Omission][] =>
    names
      .split(' ')
      .map((name: string): [string, Omission] => [name, { enders: wordsOf(enders), scopes: wordsOf(scopes) }]),
  ),
);

/** Where the tag begins that ends such an element, open at `start`. */
export function impliedEndAt(text: string, { enders, scopes }: Omission, start: number): number {
  let depth = 0;
  // In a template, the next opening tag may be another branch's version of this one.
  let isTemplate = false;
  for (let tag = matchAt(TAG_OR_TEMPLATE, text, start); tag; ) {
    let at = tag.index + tag[0].length;
    if (tag[0] === '<!--') at = text.indexOf('-->', at);
    else if (!tag[2]) isTemplate = true;
    else {
      const name = tag[2].toLowerCase();
      const closes = tag[1] !== '';
      if (depth === 0 && (closes ? enders.has(name) || scopes.has(name) : enders.has(name) && !isTemplate)) {
        return tag.index;
      }
      if (scopes.has(name)) depth += closes ? -1 : 1;
      at = tagEnd(text, at);
      if (at >= 0 && !closes && HTML_RAW_TEXT.has(name)) at = rawTextEnd(text, name, at);
    }
    if (at < 0) break;
    tag = matchAt(TAG_OR_TEMPLATE, text, at);
  }
  return -1;
}
