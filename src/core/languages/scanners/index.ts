/** The table of scanner modules. Each is evaluated on first use. */
import type { Language, Scanner } from '../types.js';
import type { Description, Literals } from './description.js';

const MODULES = {
  dockerfile: (): typeof import('./build-files/dockerfile.js') => require('./build-files/dockerfile.js'),
  hcl: (): typeof import('./build-files/hcl.js') => require('./build-files/hcl.js'),
  just: (): typeof import('./build-files/just.js') => require('./build-files/just.js'),
  make: (): typeof import('./build-files/make.js') => require('./build-files/make.js'),
  ninja: (): typeof import('./build-files/ninja.js') => require('./build-files/ninja.js'),
  c: (): typeof import('./compiled/c.js') => require('./compiled/c.js'),
  csharp: (): typeof import('./compiled/csharp.js') => require('./compiled/csharp.js'),
  d: (): typeof import('./compiled/d.js') => require('./compiled/d.js'),
  fortran: (): typeof import('./compiled/fortran.js') => require('./compiled/fortran.js'),
  groovy: (): typeof import('./compiled/groovy.js') => require('./compiled/groovy.js'),
  java: (): typeof import('./compiled/java.js') => require('./compiled/java.js'),
  rust: (): typeof import('./compiled/rust.js') => require('./compiled/rust.js'),
  scala: (): typeof import('./compiled/scala.js') => require('./compiled/scala.js'),
  xs: (): typeof import('./compiled/xs.js') => require('./compiled/xs.js'),
  zig: (): typeof import('./compiled/zig.js') => require('./compiled/zig.js'),
  csv: (): typeof import('./data/csv.js') => require('./data/csv.js'),
  dotenv: (): typeof import('./data/dotenv.js') => require('./data/dotenv.js'),
  fluent: (): typeof import('./data/fluent.js') => require('./data/fluent.js'),
  foldedLines: (): typeof import('./data/folded-lines.js') => require('./data/folded-lines.js'),
  gitignore: (): typeof import('./data/gitignore.js') => require('./data/gitignore.js'),
  ini: (): typeof import('./data/ini.js') => require('./data/ini.js'),
  jsonnet: (): typeof import('./data/jsonnet.js') => require('./data/jsonnet.js'),
  properties: (): typeof import('./data/properties.js') => require('./data/properties.js'),
  sql: (): typeof import('./data/sql.js') => require('./data/sql.js'),
  toml: (): typeof import('./data/toml.js') => require('./data/toml.js'),
  haskell: (): typeof import('./functional/haskell.js') => require('./functional/haskell.js'),
  lisp: (): typeof import('./functional/lisp.js') => require('./functional/lisp.js'),
  cautious: (): typeof import('./generic/cautious.js') => require('./generic/cautious.js'),
  continuedLines: (): typeof import('./generic/continued-lines.js') => require('./generic/continued-lines.js'),
  described: (): typeof import('./generic/described.js') => require('./generic/described.js'),
  indentedFields: (): typeof import('./generic/indented-fields.js') => require('./generic/indented-fields.js'),
  javascript: (): typeof import('./javascript/javascript.js') => require('./javascript/javascript.js'),
  markdown: (): typeof import('./markdown/markdown.js') => require('./markdown/markdown.js'),
  blade: (): typeof import('./markup/blade.js') => require('./markup/blade.js'),
  css: (): typeof import('./markup/css.js') => require('./markup/css.js'),
  html: (): typeof import('./markup/html.js') => require('./markup/html.js'),
  indentedTemplates: (): typeof import('./markup/indented-templates.js') => require('./markup/indented-templates.js'),
  templates: (): typeof import('./markup/templates.js') => require('./markup/templates.js'),
  documents: (): typeof import('./prose/documents.js') => require('./prose/documents.js'),
  pod: (): typeof import('./prose/pod.js') => require('./prose/pod.js'),
  autohotkey: (): typeof import('./scripting/autohotkey.js') => require('./scripting/autohotkey.js'),
  perl: (): typeof import('./scripting/perl.js') => require('./scripting/perl.js'),
  php: (): typeof import('./scripting/php.js') => require('./scripting/php.js'),
  python: (): typeof import('./scripting/python.js') => require('./scripting/python.js'),
  raku: (): typeof import('./scripting/raku.js') => require('./scripting/raku.js'),
  ruby: (): typeof import('./scripting/ruby.js') => require('./scripting/ruby.js'),
  sed: (): typeof import('./scripting/sed.js') => require('./scripting/sed.js'),
  tcl: (): typeof import('./scripting/tcl.js') => require('./scripting/tcl.js'),
  vim: (): typeof import('./scripting/vim.js') => require('./scripting/vim.js'),
  batch: (): typeof import('./shells/batch.js') => require('./shells/batch.js'),
  powershell: (): typeof import('./shells/powershell.js') => require('./shells/powershell.js'),
  shell: (): typeof import('./shells/shell.js') => require('./shells/shell.js'),
};

type Exports<Module extends keyof typeof MODULES> = ReturnType<(typeof MODULES)[Module]>;
type Load = NonNullable<Language['load']>;

export const scanner =
  <Module extends keyof typeof MODULES>(module: Module, name: keyof Exports<Module> & `scan${string}`): Load =>
  (): Scanner =>
    (MODULES[module]() as Exports<Module>)[name] as Scanner;

/** A scanner made from the language's comments and these tokens. */
export const described =
  (description: Description): Load =>
  (language: Language): Scanner =>
    MODULES.described().describedScanner(language, description);

/** As `described`, for a language of which only the strings and comments are known. */
export const strings =
  (literals: Literals): Load =>
  (language: Language): Scanner =>
    MODULES.described().literalScanner(language, literals);

/** The scanner of a template whose output `load` scans. */
export const templated =
  (output: Language): Load =>
  (): Scanner =>
    MODULES.templates().templateScanner(output.load?.(output));
