// An editor's language ids, as file names: a name gives a buffer its type, and its sections in `.editorconfig`.

import { TEXT, UNKNOWN } from '../core/languages/catalog/index.js';
import { detectLanguage, languageNamed } from '../core/languages/index.js';

/**
 * The ids of VS Code, its popular extensions and Neovim that are not an extension of their language, by an extension
 * that is, or by a whole name after a slash.
 */
const IDS: Readonly<Record<string, string>> = {
  '/.env': 'dotenv',
  '/.gitignore': 'ignore gitignore',
  '/CMakeLists.txt': 'cmake',
  '/Dockerfile': 'dockerfile docker',
  '/go.mod': 'go.mod gomod',
  '/go.sum': 'go.sum gosum',
  '/go.work': 'go.work gowork',
  '/Makefile': 'makefile make',
  '/requirements.txt': 'pip-requirements requirements',
  ac: 'config',
  adoc: 'asciidoc',
  am: 'automake',
  asp: 'aspvbs aspperl',
  bat: 'dosbatch',
  bib: 'bibtex',
  bzl: 'starlark',
  clj: 'clojure',
  coffee: 'coffeescript',
  cpp: 'arduino',
  cs: 'csharp',
  css: 'tailwindcss',
  csv: 'dynamic-csv csv_semicolon csv_pipe',
  cu: 'cuda cuda-cpp',
  eex: 'eelixir',
  el: 'elisp emacs-lisp',
  erb: 'eruby',
  erl: 'erlang',
  ex: 'elixir',
  f: 'fortranfixedform fortran_fixed-form',
  f90: 'fortranfreeform fortran-modern',
  feature: 'cucumber gherkin',
  fs: 'fsharp',
  gd: 'gdscript',
  hcl: 'terraform-stack terraform-test terraform-deploy terraform-mock terragrunt',
  heex: 'phoenix-heex',
  hs: 'haskell',
  html: 'htmlangular vue-html',
  'html.j2': 'htmldjango',
  ini: 'dosini',
  j2: 'jinja django ansible-jinja',
  jl: 'julia',
  js: 'javascript',
  jsx: 'javascriptreact',
  kt: 'kotlin',
  lhs: 'lhaskell literate-haskell',
  m: 'objective-c objc',
  md: 'markdown markdown-math markdown_latex_combined juliamarkdown pandoc prompt instructions chatagent chatmode',
  ml: 'ocaml',
  mm: 'objective-cpp objcpp',
  pl: 'perl',
  properties: 'jproperties java-properties spring-boot-properties',
  proto: 'proto3 protobuf',
  ps1: 'powershell',
  py: 'python',
  pyx: 'pyrex cython',
  qmd: 'quarto',
  raku: 'perl6',
  razor: 'aspnetcorerazor',
  rb: 'ruby',
  roff: 'nroff groff',
  rs: 'rust',
  rst: 'restructuredtext',
  sh: 'shellscript',
  shader: 'shaderlab',
  sql: 'postgres sqlite sqloracle',
  styl: 'stylus',
  tex: 'latex plaintex context',
  tf: 'terraform opentofu',
  tfvars: 'terraform-vars opentofu-vars',
  tres: 'gdresource',
  ts: 'typescript',
  tsx: 'typescriptreact',
  typ: 'typst',
  xml: 'docbk docbkxml',
  yml: 'dockercompose github-actions-workflow azure-pipelines ansible home-assistant spring-boot-properties-yaml',
};

const STEM = 'untitled';
/** No language has this extension, which makes it the unknown type. */
const UNKNOWN_NAME = `${STEM}.unknown`;

const listed = (id: string): string | undefined => Object.keys(IDS).find((key) => IDS[key].split(' ').includes(id));

/** Whether the name alone says that a file is in a language that the catalog describes. */
export const namesLanguage = (name: string): boolean => ![TEXT, UNKNOWN].includes(detectLanguage(name, '').language);

/** What a buffer of some language id is judged as. */
export interface StandIn {
  readonly name: string;
  /** A value for `trimline_language`, where the catalog knows the id but not the name. */
  readonly language?: string;
}

/** A template and its output, in either order, as in `jinja-yaml` and `yaml.jinja2`. */
function templateName(parts: readonly string[]): string | undefined {
  const engine = parts.length === 2 ? parts.findLast((part) => languageNamed(part)?.isTemplate) : undefined;
  const output = parts.find((part) => part !== engine);
  return engine && output && `${standInFor(output).name}.${listed(engine) ?? engine}`;
}

/** An id that is not known gets a name of the unknown type, and so is never taken for plain text. */
export function standInFor(languageId: string): StandIn {
  const id = languageId.toLowerCase();
  // It has no extension, so that a `#!` line still tells its type and `[*.txt]` does not apply.
  if (id === 'plaintext' || id === 'text') return { name: STEM };
  if (!/^[\w+#.-]{1,64}$/.test(id)) return { name: UNKNOWN_NAME };
  const key = listed(id);
  if (key) return { name: key.startsWith('/') ? key.slice(1) : `${STEM}.${key}` };
  const template = templateName(id.split(/[.-]/));
  if (template) return { name: template };
  // Neovim writes a dialect after its language, as in `yaml.ansible`.
  const [main, dialect] = id.split('.');
  if (dialect !== undefined) return languageNamed(main) === TEXT ? { name: UNKNOWN_NAME } : standInFor(main);
  const name = `${STEM}.${id}`;
  return namesLanguage(name) || languageNamed(id) === undefined ? { name } : { name, language: id };
}
