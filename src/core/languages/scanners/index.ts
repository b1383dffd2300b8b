/** The table of scanner modules. Each is evaluated on first use. */
import type { Language, Literals, Scanner } from '../types.js';

const MODULES = {
  python: (): typeof import('./scripting/python.js') => require('./scripting/python.js'),
  javascript: (): typeof import('./javascript/javascript.js') => require('./javascript/javascript.js'),
  c: (): typeof import('./compiled/c.js') => require('./compiled/c.js'),
  braces: (): typeof import('./compiled/braces.js') => require('./compiled/braces.js'),
  css: (): typeof import('./markup/css.js') => require('./markup/css.js'),
  offside: (): typeof import('./compiled/offside.js') => require('./compiled/offside.js'),
  shell: (): typeof import('./shells/shell.js') => require('./shells/shell.js'),
  scripts: (): typeof import('./scripting/scripts.js') => require('./scripting/scripts.js'),
  tcl: (): typeof import('./scripting/tcl.js') => require('./scripting/tcl.js'),
  sql: (): typeof import('./data/sql.js') => require('./data/sql.js'),
  dockerfile: (): typeof import('./build-files/dockerfile.js') => require('./build-files/dockerfile.js'),
  make: (): typeof import('./build-files/make.js') => require('./build-files/make.js'),
  ruby: (): typeof import('./scripting/ruby.js') => require('./scripting/ruby.js'),
  perl: (): typeof import('./scripting/perl.js') => require('./scripting/perl.js'),
  php: (): typeof import('./scripting/php.js') => require('./scripting/php.js'),
  yaml: (): typeof import('./data/yaml.js') => require('./data/yaml.js'),
  markdown: (): typeof import('./markdown/markdown.js') => require('./markdown/markdown.js'),
  records: (): typeof import('./data/records.js') => require('./data/records.js'),
  markup: (): typeof import('./markup/html.js') => require('./markup/html.js'),
  tabular: (): typeof import('./data/csv.js') => require('./data/csv.js'),
  general: (): typeof import('./generic/cautious.js') => require('./generic/cautious.js'),
  literals: (): typeof import('./generic/described-strings.js') => require('./generic/described-strings.js'),
  templates: (): typeof import('./markup/templates.js') => require('./markup/templates.js'),
  documents: (): typeof import('./prose/documents.js') => require('./prose/documents.js'),
  configs: (): typeof import('./data/configs.js') => require('./data/configs.js'),
  delimited: (): typeof import('./scripting/raku.js') => require('./scripting/raku.js'),
  blade: (): typeof import('./markup/blade.js') => require('./markup/blade.js'),
  vim: (): typeof import('./scripting/vim.js') => require('./scripting/vim.js'),
};

type Exports<Module extends keyof typeof MODULES> = ReturnType<(typeof MODULES)[Module]>;
type Load = NonNullable<Language['load']>;

export const scanner =
  <Module extends keyof typeof MODULES>(module: Module, name: keyof Exports<Module> & `scan${string}`): Load =>
  (): Scanner =>
    (MODULES[module]() as Exports<Module>)[name] as Scanner;

/** A scanner made from the language's comments and these strings. */
export const strings =
  (literals: Literals): Load =>
  (language: Language): Scanner =>
    MODULES.literals().literalScanner(language, literals);

/** The scanner of a template whose output `load` scans. */
export const templated =
  (output: Language): Load =>
  (): Scanner =>
    MODULES.templates().templateScanner(output.load?.(output));
