/** The catalog, made searchable on first use. */
import { allLanguages } from '../catalog/index.js';
import { linguistWords } from '../catalog/linguist.js';
import type { Detection, Language, Sign } from '../types.js';

type SignOf = readonly [Sign, Language];

/** Most signs go by a rare name, and a test or two rule all of those out. */
class Signs {
  private readonly forAnyName: readonly SignOf[];
  /** The other signs' names, joined where their flags allow. */
  private readonly rareNames: readonly RegExp[];

  constructor(private readonly all: readonly SignOf[]) {
    // A bare `^` takes any name, and so nearly does a list of exceptions, `^(?!…)`.
    const isRare = (name: RegExp): boolean => !/^\^(?:$|\(\?!)/.test(name.source);
    const rare = all.map(([[name]]): RegExp => name).filter(isRare);
    const sourcesWith = (flags: string): string[] => rare.flatMap((name) => (name.flags === flags ? name.source : []));
    this.forAnyName = all.filter(([[name]]): boolean => !isRare(name));
    this.rareNames = [...new Set(rare.map(({ flags }): string => flags))].map(
      (flags): RegExp => new RegExp(sourcesWith(flags).join('|'), flags),
    );
  }

  find(fileName: string, opening: string): Detection | undefined {
    const signs = this.rareNames.some((name): boolean => name.test(fileName)) ? this.all : this.forAnyName;
    const match = signs.find(([[name, text]]): boolean => name.test(fileName) && (text?.test(opening) ?? true));
    return match && { language: match[1], chosenBy: match[0][1] ? 'its first lines' : 'its name' };
  }
}

/** One string to search costs a short run far less than a map to fill, which pays after about this many searches. */
const SEARCHES_BEFORE_MAP = 100;

/** Finds the first language that lists a word. */
class WordIndex {
  /** A line a language: its position, then its words, each between spaces. */
  private readonly lines: string;
  private searches = 0;
  private map: Map<string, Language> | undefined;

  constructor(
    private readonly languages: readonly Language[],
    readonly wordsOf: (language: Language) => string,
  ) {
    this.lines = languages.map((language, position): string => `\n${position} ${wordsOf(language)} `).join('');
  }

  get(word: string): Language | undefined {
    if (this.searches++ < SEARCHES_BEFORE_MAP) return this.search(word);
    this.map ??= this.fill();
    return this.map.get(word);
  }

  private search(word: string): Language | undefined {
    const at = /^\S+$/.test(word) ? this.lines.indexOf(` ${word} `) : -1;
    if (at < 0) return undefined;
    return this.languages[Number.parseInt(this.lines.slice(this.lines.lastIndexOf('\n', at), at), 10)];
  }

  private fill(): Map<string, Language> {
    const map = new Map<string, Language>();
    for (const language of this.languages.toReversed()) {
      for (const word of this.wordsOf(language).split(' ')) map.set(word, language);
    }
    map.delete('');
    return map;
  }
}

interface Registry {
  readonly languages: readonly Language[];
  readonly extensions: WordIndex;
  readonly names: WordIndex;
  readonly stems: WordIndex;
  readonly interpreters: WordIndex;
  readonly claims: Signs;
  readonly guesses: Signs;
}

function build(): Registry {
  const languages = allLanguages();
  const linguist = linguistWords();
  const indexOf = (key: 'extensions' | 'names' | 'interpreters', column: number): WordIndex =>
    new WordIndex(languages, (language): string => `${language[key] ?? ''} ${linguist[language.name]?.[column] ?? ''}`);
  const signs = (key: 'claims' | 'guesses'): Signs =>
    new Signs(languages.flatMap((language): SignOf[] => language[key]?.map((sign): SignOf => [sign, language]) ?? []));
  return {
    languages,
    extensions: indexOf('extensions', 0),
    names: indexOf('names', 1),
    interpreters: indexOf('interpreters', 2),
    stems: new WordIndex(languages, ({ stems = '' }): string => stems),
    claims: signs('claims'),
    guesses: signs('guesses'),
  };
}

let built: Registry | undefined;

export function registry(): Registry {
  built ??= build();
  return built;
}

const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

let byKey: Map<string, Language> | undefined;

/** The language that a value of `trimline_language` names. Its own name wins over all that merely implies a language. */
export function languageNamed(name: string): Language | undefined {
  const { languages, extensions, names, stems } = registry();
  if (byKey === undefined) {
    byKey = new Map();
    for (const language of languages) {
      const others = [...(language.aliases?.split(' ') ?? []), ...(language.dialects?.split(', ') ?? [])];
      for (const other of others) byKey.set(keyOf(other), language);
    }
    for (const language of languages) byKey.set(keyOf(language.name), language);
  }
  const word = name.toLowerCase();
  return byKey.get(keyOf(name)) ?? extensions.get(word) ?? names.get(word) ?? stems.get(word);
}

export const languageNames = (): string[] => registry().languages.map(({ name }): string => name.toLowerCase());
