/** The table of scanner modules. Each is evaluated on first use. */
import type { Language, Literals, Scanner } from './types.js';

const MODULES = {
  python: (): typeof import('./python.js') => require('./python.js'),
  javascript: (): typeof import('./javascript.js') => require('./javascript.js'),
  c: (): typeof import('./c.js') => require('./c.js'),
  braces: (): typeof import('./braces.js') => require('./braces.js'),
  css: (): typeof import('./css.js') => require('./css.js'),
  offside: (): typeof import('./offside.js') => require('./offside.js'),
  shell: (): typeof import('./shell.js') => require('./shell.js'),
  scripts: (): typeof import('./scripts.js') => require('./scripts.js'),
  tcl: (): typeof import('./tcl.js') => require('./tcl.js'),
  sql: (): typeof import('./sql.js') => require('./sql.js'),
  dockerfile: (): typeof import('./dockerfile.js') => require('./dockerfile.js'),
  make: (): typeof import('./make.js') => require('./make.js'),
  ruby: (): typeof import('./ruby.js') => require('./ruby.js'),
  perl: (): typeof import('./perl.js') => require('./perl.js'),
  php: (): typeof import('./php.js') => require('./php.js'),
  yaml: (): typeof import('./yaml.js') => require('./yaml.js'),
  markdown: (): typeof import('./markdown/index.js') => require('./markdown/index.js'),
  records: (): typeof import('./records.js') => require('./records.js'),
  markup: (): typeof import('./markup.js') => require('./markup.js'),
  tabular: (): typeof import('./tabular.js') => require('./tabular.js'),
  general: (): typeof import('./general.js') => require('./general.js'),
  literals: (): typeof import('./literals.js') => require('./literals.js'),
  templates: (): typeof import('./templates.js') => require('./templates.js'),
  documents: (): typeof import('./documents.js') => require('./documents.js'),
  configs: (): typeof import('./configs.js') => require('./configs.js'),
  delimited: (): typeof import('./delimited.js') => require('./delimited.js'),
  blade: (): typeof import('./blade.js') => require('./blade.js'),
  vim: (): typeof import('./vim.js') => require('./vim.js'),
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
