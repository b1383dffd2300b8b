import type { Language, Scanner } from './types.js';

/** Each module is evaluated on first use. */
const python = (): typeof import('./python.js') => require('./python.js');
const javascript = (): typeof import('./javascript.js') => require('./javascript.js');
const c = (): typeof import('./c.js') => require('./c.js');
const braces = (): typeof import('./braces.js') => require('./braces.js');
const offside = (): typeof import('./offside.js') => require('./offside.js');
const shell = (): typeof import('./shell.js') => require('./shell.js');
const scripts = (): typeof import('./scripts.js') => require('./scripts.js');
const sql = (): typeof import('./sql.js') => require('./sql.js');
const dockerfile = (): typeof import('./dockerfile.js') => require('./dockerfile.js');
const make = (): typeof import('./make.js') => require('./make.js');
const ruby = (): typeof import('./ruby.js') => require('./ruby.js');
const perl = (): typeof import('./perl.js') => require('./perl.js');
const php = (): typeof import('./php.js') => require('./php.js');
const yaml = (): typeof import('./yaml.js') => require('./yaml.js');
const markdown = (): typeof import('./markdown/index.js') => require('./markdown/index.js');
const records = (): typeof import('./records.js') => require('./records.js');
const markup = (): typeof import('./markup.js') => require('./markup.js');
const tabular = (): typeof import('./tabular.js') => require('./tabular.js');

export interface Entry {
  readonly language: Language;
  /** Words separated by spaces. Names in lower case match in any case, others exactly. */
  readonly extensions: string;
  readonly names: string;
  readonly interpreters: string;
}

type Traits = Pick<Language, 'needsEnding' | 'lineByLine' | 'rawStringOpener'> &
  Partial<Pick<Entry, 'names' | 'interpreters'>>;

function entry(name: string, load: () => Scanner, extensions: string, traits: Traits = {}): Entry {
  const { names = '', interpreters = '', ...rest } = traits;
  return { language: { name, load, ...rest }, extensions, names, interpreters };
}

export const LANGUAGES: readonly Entry[] = [
  entry(
    'Python',
    (): Scanner => python().scanPython,
    'py pyi pyw pyx pxd pxi gyp gypi wsgi rpy tac mojo gd smk sage vy',
    { names: 'sconstruct sconscript snakefile wscript .pythonrc', interpreters: 'python pypy jython uv' },
  ),
  entry('Starlark', (): Scanner => python().scanStarlark, 'bzl bazel star starlark', {
    names: 'BUILD WORKSPACE BUCK tiltfile',
  }),
  entry('JavaScript', (): Scanner => javascript().scanJavaScript, 'js mjs cjs jsx tsx es6 jsm flow json5 gs qml jsfl', {
    names: 'jakefile',
    interpreters: 'node nodejs bun qjs zx',
  }),
  entry('TypeScript', (): Scanner => javascript().scanTypeScript, 'ts mts cts', { interpreters: 'deno ts-node tsx' }),
  entry(
    'C',
    (): Scanner => c().scanC,
    'c h cc cpp cxx c++ hh hpp hxx h++ inl ipp tpp tcc ixx cppm cu cuh m mm ino s dts dtsi dtso lds y l ' +
      'yy ll glsl hlsl vert frag metal proto rc',
    { rawStringOpener: 'R"' },
  ),
  entry('Go', (): Scanner => braces().scanGo, 'go'),
  entry('Rust', (): Scanner => braces().scanRust, 'rs ron', { interpreters: 'rust-script' }),
  entry('Java', (): Scanner => braces().scanJava, 'java', { interpreters: 'java' }),
  entry('Kotlin', (): Scanner => braces().scanKotlin, 'kt kts', { interpreters: 'kotlin' }),
  entry('Scala', (): Scanner => offside().scanScala, 'scala sc sbt', { interpreters: 'scala' }),
  entry('Swift', (): Scanner => braces().scanSwift, 'swift', { interpreters: 'swift' }),
  entry('C#', (): Scanner => braces().scanCSharp, 'cs csx cake'),
  entry('Dart', (): Scanner => braces().scanDart, 'dart', { interpreters: 'dart' }),
  entry('Groovy', (): Scanner => braces().scanGroovy, 'groovy gradle gvy nf', {
    names: 'jenkinsfile',
    interpreters: 'groovy',
  }),
  entry('Zig', (): Scanner => braces().scanZig, 'zig zon'),
  entry('CSS', (): Scanner => braces().scanCss, 'css pcss'),
  entry('SCSS', (): Scanner => braces().scanScss, 'scss less'),
  entry('shell', (): Scanner => shell().scanShell, 'sh bash zsh ksh dash ash bats ebuild eclass command zsh-theme', {
    names:
      '.bashrc .bash_profile .bash_login .bash_logout .bash_aliases .profile .zshrc .zshenv .zprofile ' +
      '.zlogin .zlogout .kshrc .envrc .xinitrc .xprofile bashrc zshrc pkgbuild apkbuild gradlew mvnw',
    interpreters: 'sh bash zsh ksh mksh dash ash bats busybox openrc-run',
    needsEnding: 'lf',
  }),
  entry('fish', (): Scanner => scripts().scanFish, 'fish', { interpreters: 'fish', needsEnding: 'lf' }),
  entry('Dockerfile', (): Scanner => dockerfile().scanDockerfile, 'dockerfile containerfile', {
    names: 'dockerfile containerfile',
  }),
  entry('Makefile', (): Scanner => make().scanMake, 'mk mak make gmk nmake am makefile', {
    names:
      'makefile gnumakefile bsdmakefile nmakefile imakefile ocamlmakefile kbuild makevars makerules makeconf ' +
      'makeconfig mkfile make.inc make.rules make.defs',
    interpreters: 'make gmake bmake',
    needsEnding: 'lf',
  }),
  entry('Ruby', (): Scanner => ruby().scanRuby, 'rb rake gemspec ru podspec rbw jbuilder thor rbi cr', {
    names:
      'rakefile gemfile guardfile vagrantfile podfile brewfile capfile fastfile berksfile thorfile ' +
      'dangerfile .irbrc .pryrc',
    interpreters: 'ruby jruby crystal',
  }),
  entry('Perl', (): Scanner => perl().scanPerl, 'pl pm t pod psgi', { names: 'cpanfile', interpreters: 'perl' }),
  entry('PHP', (): Scanner => php().scanPhp, 'php phtml php3 php4 php5 php7 phps ctp', { interpreters: 'php' }),
  entry('SQL', (): Scanner => sql().scanSql, 'sql psql pgsql mysql ddl plsql pls pks pkb hql cql'),
  entry('Lua', (): Scanner => scripts().scanLua, 'lua luau rockspec', {
    names: '.luacheckrc',
    interpreters: 'lua luajit',
  }),
  entry('PowerShell', (): Scanner => scripts().scanPowerShell, 'ps1 psm1 psd1', { interpreters: 'pwsh powershell' }),
  entry('Elixir', (): Scanner => scripts().scanElixir, 'ex exs', { interpreters: 'elixir' }),
  entry('Erlang', (): Scanner => scripts().scanErlang, 'erl hrl escript', { interpreters: 'escript' }),
  entry('HCL', (): Scanner => scripts().scanHcl, 'hcl tf tfvars nomad'),
  entry('Nix', (): Scanner => scripts().scanNix, 'nix'),
  entry('CMake', (): Scanner => scripts().scanCMake, 'cmake', { names: 'cmakelists.txt' }),
  entry('Meson', (): Scanner => scripts().scanMeson, '', { names: 'meson.build meson.options meson_options.txt' }),
  entry('R', (): Scanner => scripts().scanR, 'r', { names: '.rprofile', interpreters: 'rscript' }),
  entry('Julia', (): Scanner => scripts().scanJulia, 'jl', { interpreters: 'julia' }),
  entry('GraphQL', (): Scanner => scripts().scanGraphQl, 'graphql graphqls gql'),
  entry('Lisp', (): Scanner => scripts().scanLisp, 'lisp el scm rkt clj cljs cljc edn', {
    names: '.emacs',
    interpreters: 'sbcl guile racket bb',
  }),
  entry('OCaml', (): Scanner => scripts().scanOcaml, 'ml mli', { interpreters: 'ocaml' }),
  entry('Tcl', (): Scanner => scripts().scanTcl, 'tcl tk exp', { interpreters: 'tclsh wish expect' }),
  entry('TOML', (): Scanner => scripts().scanToml, 'toml', { names: 'pipfile' }),
  entry('YAML', (): Scanner => yaml().scanYaml, 'yml yaml cff sublime-syntax', {
    names: '.clang-format .clang-tidy .clangd .yamllint .condarc .gemrc',
  }),
  entry('Markdown', (): Scanner => markdown().scanMarkdown, 'md markdown mdown mkd mkdn mdwn rmd qmd mdc'),
  entry('MDX', (): Scanner => markdown().scanMdx, 'mdx'),
  entry('reStructuredText', (): Scanner => records().scanRestructuredText, 'rst rest'),
  entry(
    'HTML',
    (): Scanner => markup().scanHtml,
    'html htm shtml hbs handlebars mustache ejs eta njk nunjucks twig liquid latte cshtml vbhtml asp aspx ascx ' +
      'master jsp jspf gsp ftlh gohtml rhtml',
  ),
  entry('component', (): Scanner => markup().scanComponent, 'vue svelte astro razor heex'),
  entry(
    'XML',
    (): Scanner => markup().scanXml,
    'xml xhtml svg xsl xslt xsd wsdl plist xaml csproj vbproj fsproj vcxproj props targets nuspec ' +
      'rss atom xlf xliff ui kml dtd',
  ),
  entry('ResX', (): Scanner => markup().scanResx, 'resx resw'),
  entry('Haskell', (): Scanner => offside().scanHaskell, 'hs hsc lhs idr agda', { interpreters: 'runghc runhaskell' }),
  entry('Elm, PureScript or Lean', (): Scanner => offside().scanElm, 'elm purs lean'),
  entry('F#', (): Scanner => offside().scanFSharp, 'fs fsi fsx'),
  entry('Nim', (): Scanner => offside().scanNim, 'nim nims nimble'),
  entry('CoffeeScript', (): Scanner => offside().scanCoffeeScript, 'coffee cson', {
    names: 'cakefile',
    interpreters: 'coffee',
  }),
  entry('Sass or Stylus', (): Scanner => offside().scanSass, 'sass styl sss'),
  entry('Pug, Haml or Slim', (): Scanner => offside().scanIndentedTemplate, 'pug jade haml slim'),
  entry('fixed-form source', (): Scanner => records().scanFixedForm, 'f for f77 ftn cob cbl cpy'),
  entry('batch', (): Scanner => records().scanBatch, 'bat cmd', { needsEnding: 'crlf' }),
  entry('continued lines', (): Scanner => records().scanContinuations, 'awk sed m4 ac csh tcsh service', {
    names: 'kconfig',
    interpreters: 'awk gawk mawk sed csh tcsh',
  }),
  entry('CSV', (): Scanner => tabular().scanCsv, 'csv'),
  entry('TSV', (): Scanner => tabular().scanTsv, 'tsv tab', { lineByLine: true }),
  entry('properties', (): Scanner => records().scanProperties, 'properties'),
  entry('dotenv', (): Scanner => records().scanEnv, 'env'),
  entry(
    'gitignore',
    (): Scanner => records().scanGitignore,
    'gitignore npmignore dockerignore prettierignore eslintignore',
    { names: '.ignore .gitignore_global' },
  ),
];
