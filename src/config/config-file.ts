import { InputError } from '../core/base/errors.js';
import type { Notice, Notices } from '../core/base/notices.js';
import type { PropertyName } from '../core/base/settings.js';
import { PREFIX } from '../core/base/settings.js';
import {
  isStandard,
  OutOfRange,
  parseValue,
  propertyNamed,
  UnknownItem,
  unknownProperty,
  type Value,
} from '../core/properties/index.js';
import { causeOf, noticeOf } from '../fs/errors.js';
import { NATIVE_ENDING } from '../fs/paths.js';
import { readTextFile } from '../fs/text-file.js';
import * as libraries from '../libraries.js';
import { compileSection, type SectionGlob } from './section-glob.js';

export interface Assignment {
  /** In lower case, with its prefix if it has one. */
  readonly key: string;
  readonly written: string;
  readonly line: number;
  /** Left out for another tool's key. */
  readonly name?: PropertyName;
  /** Undefined turns the property off. */
  readonly value?: Value;
  /** Why no file can be judged with this value. */
  readonly refusal?: string;
}

export interface Section {
  readonly name: string;
  readonly line: number;
  readonly glob: SectionGlob;
  readonly assignments: Assignment[];
  /** Some file has matched it so far. */
  hasMatched?: boolean;
}

export interface ConfigFile {
  readonly path: string;
  isRoot: boolean;
  readonly sections: Section[];
  /** Why the file cannot be trusted. */
  error?: Notice;
}

type ParsedLine = { readonly section: string } | { readonly key: string; readonly written: string };

const MARKER = 'marker';

/**
 * The library drops the rest of its input at a bad line, silently, and keeps no line numbers. So each line gets a
 * marker section behind it, which shows where it ends. The result stops before the first line that is not understood.
 */
function parseLines(lines: readonly string[]): ParsedLine[] {
  const marked = lines.map((line) => `${line}\n[${MARKER}]\n`).join('');
  const sections = libraries.editorconfig().parseBuffer(Buffer.from(marked));
  const parsed: ParsedLine[] = [];
  for (let at = 0; parsed.length < lines.length; ) {
    const [pair] = Object.entries(sections[at][1]);
    const section = !pair && lines[parsed.length][0] === '[' ? sections[++at]?.[0] : undefined;
    if (sections[++at]?.[0] !== MARKER) break;
    if (pair) parsed.push({ key: pair[0].toLowerCase(), written: pair[1] });
    else if (typeof section === 'string') parsed.push({ section });
    else break;
  }
  return parsed;
}

function unreadable(text: string): InputError {
  const hint = /^\[.*\]\s*[#;]/.test(text) ? 'a comment needs a line of its own' : 'expected [section] or key = value';
  return new InputError(`cannot read "${text.length > 60 ? `${text.slice(0, 60)}…` : text}": ${hint}`);
}

function assignmentOf(key: string, written: string, line: number, warn: (message: string) => void): Assignment {
  const name = propertyNamed(key);
  const isPrefixed = key.startsWith(PREFIX);
  if (name === undefined && isPrefixed) warn(unknownProperty(key));
  if (name === undefined || !(isPrefixed || isStandard(name))) return { key, written, line };
  try {
    return { key, written, line, name, value: parseValue(name, written || 'unset', NATIVE_ENDING) };
  } catch (error) {
    // Other tools read the standard properties too, and give numbers such as 0 a meaning of their own.
    if (error instanceof OutOfRange && !isStandard(name)) {
      return { key, written, line, name, refusal: error.message };
    }
    if (error instanceof UnknownItem) {
      warn(error.message);
      return { key, written, line, name, value: error.others };
    }
    warn(`${causeOf(error)}; it is not enforced`);
    // A mistyped `protect` must not take the protection away, and undefined leaves it on.
    return { key, written, line, name };
  }
}

/** A section's braces take a space as part of the name, so `{*.a, *.b}` misses every `.b` file. */
function warnOfSpaces(section: string, warn: (message: string) => void): void {
  const item = /\{[^{}]*, +([^,{}]+)/.exec(section)?.[1];
  if (item !== undefined) warn(`the space before "${item}" is part of the name, so such files do not match: remove it`);
}

/** Reads the text of an `.editorconfig`. Warnings go to `notices`; an error stays with the file. */
export function parseConfig(path: string, text: string, notices: Notices): ConfigFile {
  const config: ConfigFile = { path, isRoot: false, sections: [] };
  let line = 0;
  const warn = (message: string): void => notices.warn({ path, line, message });
  const lines = text
    .split(/\r\n?|\n/)
    .map((raw, index) => ({ content: raw.trim(), number: index + 1 }))
    .filter(({ content }) => /^[^#;]/.test(content));
  try {
    const parsedLines = parseLines(lines.map(({ content }) => content));
    for (const [index, { content, number }] of lines.entries()) {
      line = number;
      const parsed = parsedLines.at(index);
      if (parsed === undefined) throw unreadable(content);
      const section = config.sections.at(-1);
      if ('section' in parsed) {
        config.sections.push({ name: parsed.section, line, glob: compileSection(parsed.section), assignments: [] });
        warnOfSpaces(parsed.section, warn);
      } else if (section) section.assignments.push(assignmentOf(parsed.key, parsed.written, line, warn));
      else if (parsed.key === 'root') config.isRoot = parsed.written.toLowerCase() === 'true';
      else if (propertyNamed(parsed.key)) warn(`${parsed.key} stands before any section, so it has no effect`);
    }
  } catch (error) {
    config.error = { ...noticeOf(error, path), line };
  }
  return config;
}

/** `parseConfig` for a file, if there is one, or for the bytes that stand in for it. */
export function loadConfig(path: string, notices: Notices, standIn?: Buffer): ConfigFile | undefined {
  try {
    const text = readTextFile(path, standIn);
    return text === undefined ? undefined : parseConfig(path, text, notices);
  } catch (error) {
    return { path, isRoot: false, sections: [], error: noticeOf(error, path) };
  }
}
