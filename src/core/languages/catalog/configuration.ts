import { scanner, strings } from '../scanners/index.js';
import type { Language, Readers } from '../types.js';
import { CAUTIOUS, CONTINUED, DASHES, FREE, FREE_HASH, FREE_SLASHES, HASH, LIKE_C, TAKE_UTF16 } from './traits.js';

/** `Makefile.s` and `Makefile.go` hold recipes, but other build tools name their scripts after make. */
const MAKEFILE_VARIANT = /^Makefile\.(?!(?:PL|pl|[cm]?js|ts|py|rb|sh|bat|toml|ya?ml|cmake|md|rst)$)/;
/** A rule whose recipe or prerequisites could be nothing else. */
const MAKE_RULE = /^(?:\.PHONY ?:|[\w.%$()/-]{1,80} ?:[^\n=]{0,200}\n\t(?:[@-]?\$[({]|.{0,200}\$[@<^]|@\w))/m;
const MAKE_MODELINE = /^#.*(?:-\*- *(?:mode: *)?makefile|\b(?:ft|filetype)=make\b)/i;
/** A rule such as `a.o: a.c`. No first line of D or DTrace, which share the extension, begins like that. */
const DEPENDENCY_RULE = /^(?!\/[/*+])(?:[A-Za-z]:)?[^\s:;(]*[./]|^[\w-]+: +[\w./-]+\.\w+(?:\s|$)/;

/** Past any comments, a key or a document's start comes first, and some later key or item is indented. */
const NESTED_YAML = /^(?:#.*\r?\n|\r?\n)*(?:---|(?:- )?[a-z][\w-]*:)(?=\s)[\s\S]*\n +(?:- |[\w./-]+:\s)/;

const REPOSITORY_TOOLS: Readers = { needPlainBytes: true };
const SPREADSHEETS: Readers = { goByBom: 'some' };

/** Build files, configuration and data. */
export const configurationLanguages = (): Language[] => [
  {
    name: 'Makefile',
    ...HASH,
    load: scanner('make', 'scanMake'),
    needsEnding: 'lf',
    extensions: 'gmk nmake am',
    names: 'bsdmakefile imakefile ocamlmakefile makevars makerules makeconf makeconfig make.inc make.rules make.defs',
    stems: 'makefile gnumakefile nmakefile kbuild',
    interpreters: 'gmake bmake',
    claims: [[MAKEFILE_VARIANT], [/\.(?:d|Pl?o)$/, DEPENDENCY_RULE]],
    guesses: [[/^/, MAKE_MODELINE], [/^[^.]+$/, MAKE_RULE], [/^Make\.(?!(?:txt|json|log|d)$)/]],
  },
  { name: 'just', ...HASH, load: scanner('just', 'scanJust'), interpreters: 'just' },
  { name: 'Ninja', ...HASH, load: scanner('ninja', 'scanNinja') },
  { name: 'CMake', ...FREE_HASH, load: scanner('cmake', 'scanCMake'), names: 'cmakelists.txt' },
  { name: 'Meson', ...FREE_HASH, load: scanner('meson', 'scanMeson'), names: 'meson.options' },
  {
    name: 'Starlark',
    ...HASH,
    load: scanner('python', 'scanStarlark'),
    extensions: 'bazel star starlark',
    names: 'tiltfile TARGETS',
  },
  {
    name: 'QMake',
    ...FREE_HASH,
    ...CONTINUED,
    guesses: [[/\.pro$/, /^(?:QT|TEMPLATE|TARGET|CONFIG|SOURCES) *[+-]?=/m]],
  },
  { name: 'RPM Spec', ...HASH, ...CAUTIOUS, guesses: [[/\.spec$/, /^(?:Name:|%define |%global )/m]] },
  { name: 'Godot Resource', lineComment: ';', load: strings({ escaped: '"' }) },
  { name: 'GN', ...FREE_HASH },
  { name: 'Kconfig', ...HASH, ...CONTINUED, stems: 'kconfig' },
  { name: 'Cabal Config', lineComment: '--', load: scanner('indentedFields', 'scanIndentedFields') },
  {
    name: 'Dockerfile',
    ...HASH,
    load: scanner('dockerfile', 'scanDockerfile'),
    aliases: 'docker',
    stems: 'dockerfile containerfile',
  },
  { name: 'HCL', ...FREE_HASH, blockComment: ['/*', '*/'], load: scanner('hcl', 'scanHcl'), aliases: 'terraform' },
  { name: 'Nix', ...HASH, ...FREE, blockComment: ['/*', '*/'], load: scanner('nix', 'scanNix') },
  {
    name: 'Puppet',
    ...FREE_HASH,
    blockComment: ['/*', '*/'],
    extensions: 'pp',
    load: strings({
      escaped: `" '`,
      heredoc: /@\("?\w{1,80}"?/,
      skips: /\/(?<=[~ ]\/)(?![ *])(?:[^/\\\n]|\\.){1,200}\//,
    }),
  },
  { name: 'Bicep', ...FREE_SLASHES, load: strings({ raw: "'''", oneLine: "'" }) },
  { name: 'Jsonnet', ...FREE_SLASHES, load: strings({ escaped: `" '`, raw: `||| @"…" @'…'`, comments: '#' }) },
  {
    name: 'CUE',
    ...FREE,
    lineComment: '//',
    extensions: 'cue',
    load: strings({ escaped: `""" '''`, raw: `#"""…"""# ##"""…"""## #'''…'''# #"…"#`, oneLine: `" '` }),
  },
  { name: 'Dhall', ...FREE, ...DASHES, load: scanner('dhall', 'scanDhall') },
  {
    name: 'Pkl',
    ...FREE_SLASHES,
    extensions: 'pkl',
    load: strings({ escaped: '"""', raw: '#"""…"""# #"…"#', oneLine: '"' }),
  },
  {
    name: 'Protocol Buffer',
    ...LIKE_C,
    aliases: 'protobuf',
    dialects: 'FlatBuffers, Thrift, WebIDL, Avro IDL, Prisma, Soong',
  },
  { name: 'VCL', ...FREE_SLASHES, load: strings({ raw: '{"…"} """ "', comments: '#' }) },
  { name: 'Protocol Buffer Text Format', ...FREE_HASH },
  {
    name: 'Graphviz (DOT)',
    guesses: [[/\.dot$/i, /^(?:strict )?(?:di)?graph\b/m]],
    ...FREE_SLASHES,
    aliases: 'graphviz',
    load: strings({ escaped: '"' }),
  },
  {
    name: 'JSON',
    ...FREE,
    extensions: 'json ndjson ipynb',
    dialects: 'JSONLD, OASv2-json, OASv3-json',
    guesses: [[/^\.\w+rc$/, /^\s*\{/]],
  },
  { name: 'JSON with Comments', ...FREE_SLASHES },
  { name: 'JSON5', ...FREE_SLASHES, load: scanner('javascript', 'scanJavaScript') },
  { name: 'JBeam', ...FREE_SLASHES, extensions: 'jbeam' },
  {
    name: 'YAML',
    ...HASH,
    load: scanner('templates', 'scanYamlWithTags'),
    isIndentedWithSpaces: true,
    extensions: 'yml yaml cff sls eyaml',
    names: '.yamllint .condarc',
    dialects: 'RAML, Salt, Kaitai Struct, Common Workflow Language',
    guesses: [
      [/^\.\w+rc$/, /^(?:---|[\w-]+:)\s/m],
      [/\.bst$/, /^kind:/m],
      [/^[^.]+$/, NESTED_YAML],
    ],
  },
  { name: 'TOML', ...FREE_HASH, load: scanner('toml', 'scanToml'), names: 'pipfile' },
  {
    name: 'INI',
    ...HASH,
    load: scanner('ini', 'scanIni'),
    extensions: 'cfg',
    names: '.npmrc .pypirc .hgrc',
    dialects: 'desktop',
  },
  {
    name: 'systemd',
    ...HASH,
    load: scanner('continuedLines', 'scanContinuedValues'),
    extensions: 'service socket timer target mount automount network netdev container',
  },
  { name: 'Nginx', ...FREE_HASH, ...CAUTIOUS, extensions: 'vhost' },
  { name: 'ApacheConf', ...FREE_HASH, ...CAUTIOUS, aliases: 'apache' },
  { name: 'Caddyfile', ...FREE_HASH, ...CAUTIOUS, stems: 'caddyfile' },
  {
    name: 'conf',
    ...HASH,
    load: scanner('ini', 'scanIni'),
    extensions: 'conf',
    names: 'tmux.conf .tmux.conf',
    dialects:
      'HOCON, Earthly, Singularity, HAProxy, SSH Config, Readline Config, Tor Config, nanorc, cURL Config, Wget Config',
  },
  {
    name: 'list',
    ...HASH,
    ...CONTINUED,
    names: '.nvmrc .node-version .python-version .ruby-version .tool-versions MANIFEST.in',
    dialects: 'Browserslist, Procfile, Robots Exclusion Rules, Redirect Rules, ShellCheck Config, Option List, crontab',
  },
  {
    name: 'Pip Requirements',
    ...HASH,
    ...CONTINUED,
    readers: TAKE_UTF16,
    aliases: 'requirements',
    names: 'requirements.in',
    claims: [[/^(?:requirements|constraints)[\w.-]*\.txt$/]],
  },
  { name: 'Go Module', lineComment: '//', dialects: 'Go Workspace' },
  {
    name: 'properties',
    ...HASH,
    load: scanner('properties', 'scanProperties'),
    extensions: 'properties',
    dialects: 'Java Properties',
  },
  { name: 'dotenv', ...HASH, load: scanner('dotenv', 'scanEnv'), stems: '.env' },
  {
    name: 'Windows Registry Entries',
    lineComment: ';',
    ...CONTINUED,
    readers: { accept: 'utf-16', needUtf16: true },
    extensions: 'reg',
  },
  {
    name: 'gitignore',
    ...HASH,
    load: scanner('gitignore', 'scanGitignore'),
    readers: REPOSITORY_TOOLS,
    extensions: 'npmignore dockerignore prettierignore eslintignore',
    names: '.gitignore_global gitignore',
    dialects: 'Ignore List',
  },
  {
    name: 'Git Attributes',
    ...HASH,
    readers: REPOSITORY_TOOLS,
    extensions: 'gitattributes',
    names: '.mailmap .gitkeep',
    dialects: 'Git Revision List',
  },
  {
    name: 'Git Config',
    ...HASH,
    load: scanner('continuedLines', 'scanContinuedValues'),
    readers: REPOSITORY_TOOLS,
    names: '.lfsconfig',
  },
  { name: 'CODEOWNERS', ...HASH, ...CONTINUED, readers: REPOSITORY_TOOLS },
  { name: 'EditorConfig', ...HASH, readers: REPOSITORY_TOOLS },
  { name: 'CSV', load: scanner('csv', 'scanCsv'), readers: SPREADSHEETS },
  {
    name: 'TSV',
    load: scanner('csv', 'scanTsv'),
    readers: SPREADSHEETS,
    worksInWindows: true,
    extensions: 'tab',
    claims: [[/\.vcf$/, /^##/]],
  },
  {
    name: 'iCalendar',
    load: scanner('foldedLines', 'scanFolded'),
    needsEnding: 'crlf',
    worksInWindows: true,
    guesses: [[/^/, /^BEGIN:VCALENDAR/]],
  },
  {
    name: 'vCard',
    load: scanner('foldedLines', 'scanFolded'),
    needsEnding: 'crlf',
    worksInWindows: true,
    extensions: 'vcf vcard',
  },
  { name: 'JAR Manifest', load: scanner('foldedLines', 'scanManifest'), worksInWindows: true, names: 'manifest.mf' },
  { name: 'LDIF', ...HASH, load: scanner('foldedLines', 'scanFolded'), worksInWindows: true, extensions: 'ldif' },
  { name: 'Record Jar', load: scanner('foldedLines', 'scanFolded'), worksInWindows: true },
  {
    name: 'Debian packaging',
    ...HASH,
    load: scanner('documents', 'scanProse'),
    claims: [
      [/^control$/, /^(?:Source|Package): /m],
      [/^(?:changelog|NEWS)$/, /^\S+ \(\S+\) [\w -]+; urgency=/],
    ],
  },
  // FreeMarker has the same extension, and tags.
  {
    name: 'Fluent',
    ...HASH,
    load: scanner('fluent', 'scanFluent'),
    claims: [[/\.ftl$/, /^(?!.*(?:<#|\$\{))(?:.*\n)?[\w-]+ *=/s]],
  },
  { name: 'Gettext Catalog', ...HASH, aliases: 'gettext' },
];
