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
  /** Matches a path that ends in an extension of several parts. */
  readonly compounds: RegExp;
}

interface Suffix {
  /** Left out where the extension does not settle it. */
  readonly type?: Language;
  /** Some whole name, or a longer extension, may end in it. */
  readonly endsName: boolean;
}

let known: Exceptions | undefined;
const suffixes = new Map<string, Suffix>();

function findExceptions(): Exceptions {
  const { languages, names, extensions } = registry();
  const needy = languages.filter(({ needs }): boolean => needs !== undefined);
  const claims = needy.flatMap(({ claims = [] }): RegExp[] => claims.map(([name]): RegExp => name));
  const starts = claims.map(({ source }): string => source).filter((source): boolean => /^\^(?!\(\?!)/.test(source));
  const words = needy.map(extensions.wordsOf).join(' ');
  const compounds = words.match(/(?<= )[^ .]+\.\S+/g) ?? [];
  return {
    compounds: new RegExp(`\\.(?:${compounds.join('|').replace(/[.+]/g, '\\$&')})$`, 'i'),
    names: ` ${needy.map(names.wordsOf).join(' ').toLowerCase()} `,
    starts: new RegExp(`(?:^|[\\\\/])(?:${starts.map((source): string => source.slice(1)).join('|')})`),
    extensions: claims.filter(({ source }): boolean => source[0] !== '^'),
  };
}

function suffixOf(written: string, { names, extensions, compounds }: Exceptions): Suffix {
  const extension = written.toLowerCase();
  const language = registry().extensions.get(extension);
  const isClaimed = extensions.some((claim): boolean => claim.test(`.${written}`));
  const isPlain = !isClaimed && !WRAPPER.test(extension);
  const endsName = names.includes(`.${extension} `) || compounds.source.includes(`.${extension}`);
  const suffix = { type: isPlain ? language : undefined, endsName };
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
  if (known.compounds.test(name)) return undefined;
  if (!known.names.includes(` ${name.toLowerCase()} `)) return type;
  return WRAPPER.test(written) ? undefined : registry().names.get(name);
}
