/**
 * Tells the rules which whitespace carries meaning. A file's name or shebang selects a language, and that language's
 * scanner, a small linear pass rather than a parser, returns the spans to spare and those where a fix is unsafe.
 * Scanners are pure and are evaluated only when a file of their language has a finding.
 */
import { type Entry, LANGUAGES } from './registry.js';
import type { Language } from './types.js';

/** Suffixes of templates and samples, which leave the language to the rest of the name. */
const WRAPPERS = new Set(
  'in example sample dist template tmpl tpl j2 jinja jinja2 erb default local orig inc'.split(' '),
);
/** Names that keep their language before any suffix that has none of its own, as in `Makefile.ci`. */
const STEMS = new Set(
  'makefile gnumakefile nmakefile kbuild kconfig dockerfile containerfile jenkinsfile .env'.split(' '),
);

/** `Makefile.s` and `Makefile.go` hold recipes, but other build tools name their scripts after make. */
const MAKEFILE_VARIANT = /^Makefile\.(?!(?:PL|pl|[cm]?js|ts|py|rb|sh|bat|toml|ya?ml|cmake|md|rst)$)/;
const MAKE_MODELINE = /^#.*(?:-\*- *(?:mode: *)?makefile|\b(?:ft|filetype)=make\b)/i;
/** A shell may only start another interpreter, and node does not tell JavaScript from TypeScript. */
const LAUNCHERS = new Set<string | undefined>(['shell', 'JavaScript', 'TypeScript']);
const LAUNCHED = /\.(?:py|rb|pl|tcl|scala|scm|[cm]?[jt]sx?)$/;

/** A rule such as `a.o: a.c`. No first line of D or DTrace, which share the extension, begins like that. */
const DEPENDENCY_RULE = /^(?!\/[/*+])(?:[A-Za-z]:)?[^\s:;(]*[./]|^[\w-]+: +[\w./-]+\.\w+(?: |$)/;

/** Tried when the tables do not know a name: the name, the first line, and the extension whose language it has. */
const GUESSES: readonly (readonly [name: RegExp, firstLine: RegExp, extension: string])[] = [
  [/^/, /^<\?php/, 'php'],
  [/^/, MAKE_MODELINE, 'mk'],
  [/^Make\.(?!(?:txt|json|log|d)$)/, /^/, 'mk'],
  [/\.(?:d|Pl?o)$/, DEPENDENCY_RULE, 'mk'],
  [/\.config$/i, /^\s*(?:<|$)/, 'xml'],
  [/^[^.]+\.(?:erb|eex|j2|jinja2?|tmpl|tpl|ftl|vm)$/i, /^/, 'html'],
];

type Key = Exclude<keyof Entry, 'language'>;
type Indexes = Record<Key, ReadonlyMap<string, Language>>;

function indexBy(key: Key): ReadonlyMap<string, Language> {
  const index = new Map<string, Language>();
  for (const entry of LANGUAGES) {
    for (const word of entry[key].split(' ')) if (word !== '') index.set(word, entry.language);
  }
  return index;
}

let indexes: Indexes | undefined;

/** The program that a shebang runs, without its directory and version, looking through `env` and its options. */
function interpreterOf(firstLine: string): string {
  const words = firstLine.slice(2).split('\n', 1)[0].trim().split(/\s+/);
  const programs = words
    .map((word: string): string => word.replace(/^(?:-S|--split-string=)/, ''))
    .filter(
      (word: string, index: number): boolean => /^[^-][^=]*$/.test(word) && !/^-[uC]$/.test(words[index - 1] ?? ''),
    )
    .map((word: string): string => word.slice(word.lastIndexOf('/') + 1).toLowerCase());
  const program = programs[programs[0] === 'env' ? 1 : 0] ?? '';
  return program.replace(/-?\d[\w.-]*$|\.exe$/, '');
}

function languageByName(fileName: string, { extensions, names }: Indexes): Language | undefined {
  let name = fileName.toLowerCase();
  let language = names.get(name) ?? names.get(fileName);
  for (let dot = name.lastIndexOf('.'); !language && dot >= 0; dot = name.lastIndexOf('.')) {
    const extension = name.slice(dot + 1);
    language = extensions.get(extension);
    if (!WRAPPERS.has(extension)) break;
    name = name.slice(0, dot);
    language = names.get(name);
  }
  const stem = language ? '' : (/^\.?[^._-]*/.exec(name)?.[0] ?? '');
  return STEMS.has(stem) ? (names.get(stem) ?? extensions.get(stem.slice(1))) : language;
}

function guessedLanguage(fileName: string, firstLine: string, { extensions }: Indexes): Language | undefined {
  const guess = GUESSES.find(([name, line]): boolean => name.test(fileName) && line.test(firstLine));
  return guess && extensions.get(guess[2]);
}

/** `fileName` is a base name; `firstLine` is the start of the file. */
export function languageOf(fileName: string, firstLine: string): Language | undefined {
  indexes ??= { extensions: indexBy('extensions'), names: indexBy('names'), interpreters: indexBy('interpreters') };
  // Qt's translations are XML in `.ts` files.
  if (firstLine.startsWith('<?xml') && !/\.(?:html?|php|res[xw])$/i.test(fileName))
    return indexes.extensions.get('xml');
  const named = MAKEFILE_VARIANT.test(fileName) ? indexes.extensions.get('mk') : languageByName(fileName, indexes);
  if (!firstLine.startsWith('#!')) return named ?? guessedLanguage(fileName, firstLine, indexes);
  const interpreted = indexes.interpreters.get(interpreterOf(firstLine));
  return LAUNCHERS.has(interpreted?.name) && LAUNCHED.test(fileName) ? named : (interpreted ?? named);
}
