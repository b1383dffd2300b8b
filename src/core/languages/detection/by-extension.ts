/**
 * A shortcut for the prefilter, which asks of every file what its type needs. It may give a type with more needs than
 * `detectLanguage` would, never one with fewer. It does not hold for a file that opens with `#!` or `<?xml`.
 */
import type { Language } from '../types.js';
import { registry } from './registry.js';

/** Suffixes of samples and of files to configure, which leave the language to the rest of the name. */
export const WRAPPER = /^(?:in|example|sample|dist|template|default|local|orig|inc)$/;

/** What gives a file a type with needs, whatever its extension says. */
interface Exceptions {
  /** In lower case. */
  readonly names: ReadonlySet<string>;
  readonly starts: RegExp;
  readonly extensions: readonly RegExp[];
}

let known: Exceptions | undefined;
const types = new Map<string, Language | null>();

function findExceptions(): Exceptions {
  const { languages, names } = registry();
  const needy = languages.filter(({ needs }): boolean => needs !== undefined);
  const claims = needy.flatMap(({ claims = [] }): RegExp[] => claims.map(([name]): RegExp => name));
  const starts = claims.map(({ source }): string => source).filter((source): boolean => /^\^(?!\(\?!)/.test(source));
  return {
    names: new Set(needy.map(names.wordsOf).join(' ').toLowerCase().split(' ')),
    starts: new RegExp(starts.join('|')),
    extensions: claims.filter(({ source }): boolean => source[0] !== '^'),
  };
}

function typeOf(extension: string, { extensions }: Exceptions): Language | null {
  const language = registry().extensions.get(extension);
  const isPlain = !WRAPPER.test(extension) && !extensions.some((claim): boolean => claim.test(`.${extension}`));
  return language && !language.isTemplate && isPlain ? language : null;
}

export function typeByExtension(fileName: string): Language | undefined {
  known ??= findExceptions();
  const lower = fileName.toLowerCase();
  const dot = lower.lastIndexOf('.');
  if (dot <= 0 || known.names.has(lower) || known.starts.test(fileName)) return undefined;
  const extension = lower.slice(dot + 1);
  if (!types.has(extension)) types.set(extension, typeOf(extension, known));
  return types.get(extension) ?? undefined;
}
