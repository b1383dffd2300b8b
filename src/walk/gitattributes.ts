import { unquote } from '../git/quoting.js';
import { PatternList } from './patterns.js';

const NAMES = ['text', 'eol', 'filter', 'working-tree-encoding', 'linguist-generated'] as const;

export interface Attribute {
  /** Undefined where `!name` makes it unspecified again. */
  readonly value: string | boolean | undefined;
  readonly source: string;
  readonly line: number;
  readonly text: string;
}

export type Attributes = Readonly<Partial<Record<(typeof NAMES)[number], Attribute>>>;
export type AttributeList = PatternList<Attributes>;
export type Macros = Map<string, readonly string[]>;

const NO_ATTRIBUTES: Attributes = {};

/** Git's own macro, and the spelling that came before `text`. */
export const builtInMacros = (): Macros =>
  new Map([
    ['binary', ['-text']],
    ['crlf', ['text']],
    ['-crlf', ['-text']],
    ['crlf=input', ['eol=lf']],
  ]);

function attributesOf(words: readonly string[], macros: Macros, source: string, line: number): Attributes {
  const entries = words.flatMap((text) =>
    (macros.get(text) ?? [text]).flatMap((word) => {
      const [, sign, name, value] = /^([-!]?)([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      const attribute: Attribute = { value: sign === '!' ? undefined : (value ?? sign === ''), source, line, text };
      return NAMES.some((known) => known === name) ? [[name, attribute]] : [];
    }),
  );
  return Object.fromEntries(entries);
}

/** Keeps the lines that say something of the attributes that matter here. Adds the file's macros to `macros`. */
export function attributeListOf(lines: readonly string[], source: string, base: string, macros: Macros): AttributeList {
  const list: AttributeList = new PatternList(base);
  for (const [index, line] of lines.entries()) {
    const [pattern, ...words] = line.match(/^\s*"(?:\\.|[^"\\])*"|[^ \t\r]+/g)?.map((word) => word.trim()) ?? [];
    if (pattern === undefined || /^[#!]/.test(pattern)) continue;
    if (pattern.startsWith('[attr]')) {
      macros.set(pattern.slice('[attr]'.length), [...new Set(words.flatMap((word) => macros.get(word) ?? word))]);
      continue;
    }
    const attributes = attributesOf(words, macros, source, index + 1);
    if (Object.keys(attributes).length > 0) list.add(unquote(pattern), attributes);
  }
  return list;
}

/** Later lists win, and later lines. */
export function attributesFor(lists: readonly AttributeList[], name: string, path: string): Attributes {
  let merged = NO_ATTRIBUTES;
  for (const list of lists) {
    for (const found of list.matching(name, path, false)) {
      merged = merged === NO_ATTRIBUTES ? found : { ...merged, ...found };
    }
  }
  return merged;
}

/** The attribute that says that a file is not ours to touch. */
export function skippingAttribute(attributes: Attributes): Attribute | undefined {
  const { text, filter, 'linguist-generated': generated } = attributes;
  if (filter?.value === 'lfs') return filter;
  if (text?.value === false) return text;
  return generated?.value === true || generated?.value === 'true' ? generated : undefined;
}
