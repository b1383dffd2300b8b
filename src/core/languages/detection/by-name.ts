/**
 * A shortcut for the prefilter, which asks of every file what its type needs. It may give a type with more needs than
 * `detectLanguage` would, never one with fewer, and `isIndentedWithSpaces` counts as a need. It does not hold for a
 * file that opens with `#!` or `<?xml`.
 */
import { fileNameOf } from '../../base/lint-options.js';
import type { Language } from '../types.js';
import { registry } from './registry.js';

/** Suffixes of samples and of files to configure, which leave the language to the rest of the name. */
export const WRAPPER = /^(?:in|example|sample|dist|template|default|local|orig|inc)$/;

/** What gives a file a type with needs, whatever its extension says. */
interface Exceptions {
  /** Whole names that have a dot, in lower case. */
  readonly names: readonly string[];
  /** Extensions of several parts, with their first dot. */
  readonly compounds: readonly string[];
  /** Matches a name that is claimed by its start. */
  readonly starts: RegExp;
  readonly extensions: readonly RegExp[];
}

/** Its lists hold the exceptions that end in it. */
interface Suffix extends Pick<Exceptions, 'names' | 'compounds'> {
  /** Left out where the extension does not settle it. */
  readonly type?: Language;
}

let known: Exceptions | undefined;
const suffixes = new Map<string, Suffix>();

function findExceptions(): Exceptions {
  const { languages, names, extensions } = registry();
  const needy = languages.filter(({ needs, isIndentedWithSpaces }): boolean => Boolean(needs ?? isIndentedWithSpaces));
  const claims = needy.flatMap(({ claims = [] }): RegExp[] => claims.map(([name]): RegExp => name));
  const starts = claims.map(({ source }): string => source).filter((source): boolean => /^\^(?!\(\?!)/.test(source));
  const dotted = (words: string[]): string[] =>
    words
      .join(' ')
      .toLowerCase()
      .split(' ')
      .filter((word): boolean => word.includes('.'));
  return {
    names: dotted(needy.map(names.wordsOf)),
    compounds: dotted(needy.map(extensions.wordsOf)).map((word): string => `.${word}`),
    starts: new RegExp(starts.join('|')),
    extensions: claims.filter(({ source }): boolean => source[0] !== '^'),
  };
}

function suffixOf(written: string, { names, compounds, extensions }: Exceptions): Suffix {
  const extension = written.toLowerCase();
  const isClaimed = extensions.some((claim): boolean => claim.test(`.${written}`));
  const type = isClaimed || WRAPPER.test(extension) ? undefined : registry().extensions.get(extension);
  const end = `.${extension}`;
  const endsInIt = (word: string): boolean => word.endsWith(end);
  const suffix = { type, names: names.filter(endsInIt), compounds: compounds.filter(endsInIt) };
  suffixes.set(written, suffix);
  return suffix;
}

/** Undefined where the name alone does not tell. */
export function typeByName(path: string): Language | undefined {
  known ??= findExceptions();
  const name = fileNameOf(path);
  if (known.starts.test(name)) return undefined;
  const dot = name.lastIndexOf('.');
  if (dot < 0) return registry().names.get(name);
  const written = name.slice(dot + 1);
  const { type, compounds, names } = suffixes.get(written) ?? suffixOf(written, known);
  if (names.length + compounds.length === 0) return type;
  const lower = name.toLowerCase();
  for (const compound of compounds) if (lower.endsWith(compound)) return undefined;
  if (!names.includes(lower)) return type;
  return WRAPPER.test(written) ? undefined : registry().names.get(name);
}
