/**
 * Tells the rules which whitespace carries meaning. A file's name, shebang or opening selects an entry of the catalog:
 * a described language, plain text, or the unknown type. The entry's scanner, a small linear pass rather than a parser,
 * returns the spans to spare and those where a fix is unsafe. If a rule asks, the same pass notes the kind of each
 * byte: code, string, comment and so on. No scanner runs until a rule has a question.
 *
 * - `catalog/`: one entry a language, with how its files are known, its traits and the name of its scanner.
 * - `detection/`: the catalog's index, which this file searches, a shortcut past it, and the test for rows of
 *   tab-separated fields.
 * - `scanners/`: one folder a family, one file a language. `scanners/index.ts` loads each on first use.
 * - `toolkit/`: what scanners are built from, such as the lexer, its token rules and `Found`, which collects a result.
 * - `types.ts`: what an entry says and what a scanner returns.
 */
import { TEXT, UNKNOWN } from './catalog/index.js';
import { WRAPPER } from './detection/by-name.js';
import { languageNamed, registry } from './detection/registry.js';
import { templated } from './scanners/index.js';
import type { Detection, Language } from './types.js';

export { typeByName } from './detection/by-name.js';
export { languageNamed, languageNames } from './detection/registry.js';

/** No file system has longer names. */
const LONGEST_NAME = 255;

const chosen = (language: Language | undefined, chosenBy: string): Detection | undefined =>
  language && { language, chosenBy };

/** The program that a shebang runs, without its directory and version, looking through `env` and its options. */
function interpreterOf(opening: string): string {
  const words = opening.slice(2).split('\n', 1)[0].trim().split(/\s+/);
  const programs = words
    .map((word: string): string => word.replace(/^(?:-S|--split-string=)/, ''))
    .filter(
      (word: string, index: number): boolean => /^[^-][^=]*$/.test(word) && !/^-[uC]$/.test(words[index - 1] ?? ''),
    )
    .map((word: string): string => word.slice(word.lastIndexOf('/') + 1).toLowerCase());
  const program = programs[programs[0] === 'env' ? 1 : 0] ?? '';
  return program.replace(/-?\d[\w.-]*$|\.exe$/, '');
}

const byWholeName = (fileName: string): Language | undefined =>
  registry().names.get(fileName) ?? registry().names.get(fileName.toLowerCase());

/** A double extension, such as `rst.txt`, comes first. */
function byExtension(fileName: string): Language | undefined {
  const { extensions } = registry();
  const lower = fileName.toLowerCase();
  const last = lower.lastIndexOf('.');
  const before = last > 0 ? lower.lastIndexOf('.', last - 1) : -1;
  const from = (dot: number): Language | undefined => (dot < 0 ? undefined : extensions.get(lower.slice(dot + 1)));
  return from(before) ?? from(last);
}

function byName(fileName: string, opening: string): Detection | undefined {
  const { claims, stems } = registry();
  return (
    claims.find(fileName, opening) ??
    chosen(byWholeName(fileName), 'its name') ??
    chosen(byExtension(fileName), 'its extension') ??
    chosen(stems.get(/^\.?[^._-]*/.exec(fileName.toLowerCase())?.[0] ?? ''), 'its name')
  );
}

/** The name without the suffixes of samples and templates, and the outermost template language among those. */
function unwrap(fileName: string): { name: string; engine?: Language } {
  let name = fileName;
  let engine: Language | undefined;
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.')) {
    const suffix = name.slice(dot + 1).toLowerCase();
    const language = registry().extensions.get(suffix);
    if (language?.isTemplate) engine ??= language;
    else if (!WRAPPER.test(suffix) || byWholeName(name)) break;
    name = name.slice(0, dot);
  }
  return { name, engine };
}

const templates = new Map<string, Language>();

/** It keeps the needs of its output, but for a BOM, which the engine would copy into the middle of other text. */
function templateOf(engine: Language, output: Language): Language {
  const name = `${output.name} in ${engine.name}`;
  const { needsEnding, hasFreeIndentation } = output;
  const knowsEveryLiteral = engine.knowsEveryLiteral && output.knowsEveryLiteral;
  const template = templates.get(name) ?? {
    ...engine,
    name,
    needsEnding,
    hasFreeIndentation,
    knowsEveryLiteral,
    load: templated(output),
  };
  templates.set(name, template);
  return template;
}

/** `fileName` is a base name, and `opening` the start of the file. `setting` is the value of `trimline_language`. */
export function detectLanguage(fileName: string, opening: string, setting?: string): Detection {
  const declared = setting && chosen(languageNamed(setting), 'trimline_language');
  if (declared) return declared;
  const { interpreters, claims, guesses } = registry();
  const whole = fileName.slice(-LONGEST_NAME);
  const { name, engine } = unwrap(whole);
  const named = byName(name, opening);
  const hasShebang = opening.startsWith('#!');
  const interpreted = hasShebang ? interpreters.get(interpreterOf(opening)) : undefined;
  const isLaunched = interpreted?.isLauncher && named?.language.isLaunched;
  const known = (isLaunched ? named : chosen(interpreted, 'its #! line')) ?? named;
  if (engine) return { language: known ? templateOf(engine, known.language) : engine, chosenBy: 'its extension' };
  const guessed = known ?? claims.find(whole, opening) ?? guesses.find(whole, opening);
  if (guessed) return guessed;
  if (whole.includes('.') || hasShebang) return { language: UNKNOWN, chosenBy: 'a name that no language has' };
  return { language: TEXT, chosenBy: 'having no extension and no #! line' };
}
