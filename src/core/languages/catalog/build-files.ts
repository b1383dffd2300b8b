import { described, scanner, strings } from '../scanners/index.js';
import { FEWEST_SPACES } from '../toolkit/margins.js';
import { bracketComment, ESCAPED, ONE_LINE } from '../toolkit/quotes.js';
import type { Language } from '../types.js';
import * as needs from './needs.js';
import { CAUTIOUS, CONTINUED, FREE, FREE_HASH, HASH, UNICODE } from './traits.js';

/** `Makefile.s` and `Makefile.go` hold recipes, but other build tools name their scripts after make. */
const MAKEFILE_VARIANT = /^Makefile\.(?!(?:PL|pl|[cm]?js|ts|py|rb|sh|bat|toml|ya?ml|cmake|md|rst)$)/;
/** A rule whose recipe or prerequisites could be nothing else. */
const MAKE_RULE = /^(?:\.PHONY ?:|[\w.%$()/-]{1,80} ?:[^\n=]{0,200}\n\t(?:[@-]?\$[({]|.{0,200}\$[@<^]|@\w))/m;
const MAKE_MODELINE = /^#.*(?:-\*- *(?:mode: *)?makefile|\b(?:ft|filetype)=make\b)/i;
/** A rule such as `a.o: a.c`. No first line of D or DTrace, which share the extension, begins like that. */
const DEPENDENCY_RULE = /^(?!\/[/*+])(?:[A-Za-z]:)?[^\s:;(]*[./]|^[\w-]+: +[\w./-]+\.\w+(?:\s|$)/;

/** What builds, packages and deploys a project. */
export const buildFileLanguages = (): Language[] => [
  {
    name: 'Makefile',
    ...HASH,
    knowsEveryLiteral: true,
    load: scanner('make', 'scanMake'),
    needsEnding: 'lf',
    extensions: 'gmk nmake am',
    names: 'bsdmakefile imakefile ocamlmakefile makevars makerules makeconf makeconfig make.inc make.rules make.defs',
    stems: 'makefile gnumakefile nmakefile kbuild',
    interpreters: 'gmake bmake',
    claims: [[MAKEFILE_VARIANT], [/\.(?:d|Pl?o)$/, DEPENDENCY_RULE]],
    guesses: [[/^/, MAKE_MODELINE], [/^[^.]+$/, MAKE_RULE], [/^Make\.(?!(?:txt|json|log|d)$)/]],
    needs: needs.MAKEFILE,
  },
  { name: 'just', ...UNICODE, ...HASH, load: scanner('just', 'scanJust'), interpreters: 'just' },
  { name: 'Ninja', ...HASH, load: scanner('ninja', 'scanNinja') },
  {
    name: 'CMake',
    ...FREE_HASH,
    knowsEveryLiteral: true,
    load: described({
      shared: ['backslash'],
      tokens: [[/#\[={0,64}\[/, bracketComment], [/(?<=[\s(])\[={0,64}\[/], ['"', ESCAPED]],
    }),
    names: 'cmakelists.txt',
    needs: needs.WORDED_CODE,
  },
  {
    name: 'Meson',
    ...UNICODE,
    ...FREE_HASH,
    knowsEveryLiteral: true,
    load: described({ shared: ['backslash'], tokens: [["'''"], ["'", ONE_LINE]] }),
    names: 'meson.options',
    needs: needs.SOURCE_CODE,
  },
  {
    name: 'Starlark',
    ...HASH,
    knowsEveryLiteral: true,
    load: scanner('python', 'scanStarlark'),
    extensions: 'bazel star starlark',
    names: 'tiltfile TARGETS',
    needs: {
      ...needs.SOURCE_CODE,
      continuation: { marker: '\\', fails: 'Starlark stops with a syntax error' },
      indentation: 'consistentTabs',
    },
  },
  {
    name: 'QMake',
    ...FREE_HASH,
    ...CONTINUED,
    guesses: [[/\.pro$/, /^(?:QT|TEMPLATE|TARGET|CONFIG|SOURCES) *[+-]?=/m]],
  },
  { name: 'RPM Spec', ...HASH, ...CAUTIOUS, guesses: [[/\.spec$/, /^(?:Name:|%define |%global )/m]] },
  { name: 'Godot Resource', ...UNICODE, lineComment: ';', load: strings({ escaped: '"' }) },
  { name: 'GN', ...FREE_HASH },
  { name: 'Kconfig', ...HASH, ...CONTINUED, stems: 'kconfig' },
  { name: 'Cabal Config', ...UNICODE, lineComment: '--', load: scanner('indentedFields', 'scanIndentedFields') },
  {
    name: 'Dockerfile',
    ...HASH,
    knowsEveryLiteral: true,
    load: scanner('dockerfile', 'scanDockerfile'),
    aliases: 'docker',
    stems: 'dockerfile containerfile',
    needs: { ...needs.WORDED_CODE, heredocs: 'shell' },
  },
  {
    name: 'HCL',
    ...UNICODE,
    ...FREE_HASH,
    knowsEveryLiteral: true,
    blockComment: ['/*', '*/'],
    load: scanner('hcl', 'scanHcl'),
    aliases: 'terraform',
    needs: {
      ...needs.SOURCE_CODE,
      utf8: { fails: 'Terraform stops at "Invalid character encoding"', only: 'outsideComments' },
    },
  },
  {
    name: 'Nix',
    ...HASH,
    ...FREE,
    knowsEveryLiteral: true,
    blockComment: ['/*', '*/'],
    load: described({
      isVerbatim: true,
      tokens: [
        [/(?<![\w'])''/, { hides: ["'$", /'''|''\$|\$\$/y], escape: "''\\", hole: '${', margin: FEWEST_SPACES }],
        ['"', { ...ESCAPED, hides: ['$', /\$\$/y], hole: '${' }],
      ],
    }),
    needs: needs.SOURCE_CODE,
  },
];
