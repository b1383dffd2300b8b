/**
 * A shortcut for the prefilter, which asks of every file what its type needs. It may give a type with more needs than
 * `detectLanguage` would, never one with fewer. It does not hold for a file that opens with `#!` or `<?xml`.
 */
import { fileNameOf } from '../../base/lint-options.js';
import type { Language } from '../types.js';
import { registry } from './registry.js';

/** Suffixes of samples and of files to configure, which leave the language to the rest of the name. */
export const WRAPPER = /^(?:in|example|sample|dist|template|default|local|orig|inc)$/;

/** What gives a file a type with needs, whatever its extension says. */
interface Exceptions {
  /** Whole names in lower case, each between spaces. */
  readonly names: string;
  /** Matches a path whose name is claimed by its start. */
  readonly starts: RegExp;
  readonly extensions: readonly RegExp[];
}

interface Suffix {
  /** Left out where the extension does not settle it. */
  readonly type?: Language;
  /** Some whole name ends in it. */
  readonly endsName: boolean;
}

let known: Exceptions | undefined;
const suffixes = new Map<string, Suffix>();

function findExceptions(): Exceptions {
  const { languages, names } = registry();
  const needy = languages.filter(({ needs }): boolean => needs !== undefined);
  const claims = needy.flatMap(({ claims = [] }): RegExp[] => claims.map(([name]): RegExp => name));
  const starts = claims.map(({ source }): string => source).filter((source): boolean => /^\^(?!\(\?!)/.test(source));
  return {
    names: ` ${needy.map(names.wordsOf).join(' ').toLowerCase()} `,
    starts: new RegExp(`(?:^|[\\\\/])(?:${starts.map((source): string => source.slice(1)).join('|')})`),
    extensions: claims.filter(({ source }): boolean => source[0] !== '^'),
  };
}

function suffixOf(written: string, { names, extensions }: Exceptions): Suffix {
  const extension = written.toLowerCase();
  const language = registry().extensions.get(extension);
  const isClaimed = extensions.some((claim): boolean => claim.test(`.${written}`));
  const isPlain = !isClaimed && !WRAPPER.test(extension);
  const suffix = { type: isPlain ? language : undefined, endsName: names.includes(`.${extension} `) };
  suffixes.set(written, suffix);
  return suffix;
}

/** Undefined where the name alone does not tell. */
export function typeByName(path: string): Language | undefined {
  known ??= findExceptions();
  const written = /\.([^.\\/]*)$/.exec(path)?.[1];
  if (written === undefined || known.starts.test(path)) return undefined;
  const { type, endsName } = suffixes.get(written) ?? suffixOf(written, known);
  if (!endsName) return type;
  const name = fileNameOf(path);
  if (!known.names.includes(` ${name.toLowerCase()} `)) return type;
  return WRAPPER.test(written) ? undefined : registry().names.get(name);
}
