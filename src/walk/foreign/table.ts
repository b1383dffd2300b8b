// Which files are not a project's to tidy, and why. Names and folders are compared in lower case.

import type { ForeignKind } from '../../core/base/skip.js';

export interface Row {
  readonly kind: ForeignKind;
  /** Completes "the file is…". */
  readonly what: string;
  /** Only `trimline_ignore = false` takes such a file in. */
  readonly isFirm?: boolean;
  /** A merge or a checkout can break such a file, so it still gets the rules for that. */
  readonly isWatched?: boolean;
}

interface NameRow extends Row {
  /** `name`, `*.suffix` or `*.word.*`. */
  readonly names: string;
}

/** Which of a folder's files are meant. */
export type Scope = 'all' | 'testData' | 'testCases' | 'sql';

export interface FolderRow extends Row {
  /** `name`, `parent/name`, `/name` at the project's root, `word-*`, or `*-word`, which `UnitTests` and `a.tests` match too. */
  readonly folders: string;
  readonly scope: Scope;
  /** It holds among Java's packages too, where most names are mere words. */
  readonly holdsInPackages?: boolean;
}

export const SECRET: Row = { kind: 'exactBytes', what: 'a secret, in which every byte counts' };

export const BY_NAME: readonly NameRow[] = [
  {
    kind: 'fixture',
    what: 'expected output',
    names:
      '*.golden *.golden.* *.goldens *.verified.* *.received.* *.approved.* *.expected *.expected.* *.stderr *.stdout ' +
      '*.ambr *.snapshot *.snap.* *.storyshot *.baseline *.fixture *.phpt *.txtar *.cram *.trycmd *.har *.rout.save',
  },
  { kind: 'fixture', what: 'a test snapshot', isFirm: true, names: '*.snap' },
  {
    kind: 'vendored',
    what: "a copy of another project's file",
    names: 'ppport.h cpplint.py erlang.mk dotnet-install.sh dotnet-install.ps1 cargo.toml.orig',
  },
  { kind: 'generated', what: 'minified', isFirm: true, names: '*.min.js *.min.mjs *.min.cjs *.min.css' },
  {
    kind: 'generated',
    what: 'a source map',
    isFirm: true,
    names: '*.js.map *.mjs.map *.cjs.map *.ts.map *.mts.map *.cts.map *.css.map',
  },
  {
    kind: 'generated',
    what: "named as a generator's output",
    names:
      '*.generated.* *.designer.cs *.designer.vb *.feature.cs *.g.cs *.g.dart *.freezed.dart *.pb.go *.pb.cc *.pb.h ' +
      '*.tsbuildinfo',
  },
  {
    kind: 'toolWritten',
    what: 'a lock file',
    isWatched: true,
    isFirm: true,
    names:
      '*.lock *.lockb *.lockfile package-lock.json npm-shrinkwrap.json packages.lock.json pnpm-lock.yaml go.sum ' +
      'go.work.sum .terraform.lock.hcl package.resolved',
  },
  { kind: 'toolWritten', what: 'a backup', isFirm: true, names: '*.bak' },
  {
    kind: 'toolWritten',
    what: 'written by a package manager or by git',
    isWatched: true,
    names:
      'go.mod go.work .gitmodules .pnp.js .pnp.cjs .pnp.loader.mjs .pnp.data.json cartfile.resolved .secrets.baseline',
  },
  {
    kind: 'toolWritten',
    what: 'written by an IDE',
    isWatched: true,
    names:
      '*.sln *.dotsettings *.resx *.vcproj *.xlf *.dsw *.pbxproj *.xcscheme *.xcworkspacedata *.xcsettings ' +
      '*.storyboard *.xib *.xcstrings *.iml *.unity *.prefab',
  },
  {
    kind: 'toolWritten',
    what: "a build tool's wrapper",
    isWatched: true,
    names: 'gradlew gradlew.bat gradle-wrapper.properties mvnw mvnw.cmd maven-wrapper.properties',
  },
  {
    kind: 'toolWritten',
    what: 'installed by autotools',
    isWatched: true,
    names:
      'config.guess config.sub config.rpath install-sh depcomp ltmain.sh ylwrap aclocal.m4 libtool.m4 ltoptions.m4 ' +
      'ltsugar.m4 ltversion.m4 lt~obsolete.m4',
  },
  { kind: 'toolWritten', what: 'an image', names: '*.svg *.drawio *.excalidraw *.pbm *.pgm *.ppm *.pnm' },
  { kind: 'toolWritten', what: 'a log', names: '*.log' },
  { kind: 'exactBytes', what: 'a patch', isFirm: true, names: '*.patch *.diff *.rej' },
  { kind: 'exactBytes', what: 'a mail or a web archive', names: '*.eml *.mbox *.mbx *.mht *.mhtml' },
  {
    kind: 'exactBytes',
    what: 'a key, a certificate or a signature',
    names: '*.pem *.crt *.cer *.csr *.crl *.der *.p7b *.p7s *.ppk *.gpg *.pgp *.minisig *.jwt',
  },
  {
    ...SECRET,
    names:
      '*.secret *.token *.password *.passphrase *.psk *.cred *.yml.enc *.htpasswd .pgpass .netrc _netrc ' +
      '.git-credentials',
  },
  { kind: 'exactBytes', what: 'an SQL migration, which tools checksum', names: '*.up.sql *.down.sql' },
];

/** Names that take more than a look-up, each with the extension that calls for the test. */
export const BY_NAME_PATTERN: readonly (Row & { readonly ending: string; readonly pattern: RegExp })[] = [
  {
    kind: 'exactBytes',
    what: 'a Flyway migration, which is checksummed',
    ending: '.sql',
    pattern: /^(?:[vub]\d[\d._]*|r)__/,
  },
  { kind: 'toolWritten', what: "an editor's backup", ending: '~', pattern: /./ },
];

export const DEPENDENCIES = 'node_modules';

export const BY_FOLDER: readonly FolderRow[] = [
  {
    kind: 'fixture',
    what: 'a fixture',
    scope: 'all',
    folders:
      'fixtures fixture *-fixtures fixtures-* *-testdata testdata-* __fixtures__ __fixture__ __testfixtures__ testfixtures testdata test-data test_data ' +
      'testfiles test-files test_files testassets test-assets test_assets test-resources test_resources ' +
      'test-vectors test_vectors testvectors golden goldens *-golden golden-files golden_files __snapshots__ ' +
      '__snapshot__ __file_snapshots__ _snaps cassettes *-cassettes __recordings__ inst/extdata',
  },
  {
    kind: 'fixture',
    what: 'test data',
    scope: 'testData',
    folders:
      'test tests *-test *-tests __tests__ __test__ spec specs t testsuite test-suite testsuites unittest unittests ' +
      '_test _tests selftests testing e2e regress cypress fuzz fuzzing testscript testscripts',
  },
  { kind: 'vendored', what: 'an installed dependency', scope: 'all', isFirm: true, folders: DEPENDENCIES },
  {
    kind: 'vendored',
    what: 'vendored',
    scope: 'all',
    folders:
      'vendor /vendors assets/vendors static/vendors public/vendors /deps /extern /external /externals bower_components jspm_packages godeps /pods ios/pods ' +
      'macos/pods carthage/checkouts carthage/build site-packages flow-typed/npm wwwroot/lib eng/common',
  },
  {
    kind: 'vendored',
    what: 'vendored',
    scope: 'all',
    holdsInPackages: true,
    folders:
      '_vendor .vendor vendored *-vendored third_party third-party thirdparty _third_party 3rdparty 3rd_party 3rd-party',
  },
  { kind: 'generated', what: 'generated', scope: 'all', folders: 'generated _generated __generated__ htmlcov' },
  {
    kind: 'toolWritten',
    what: 'written by a tool',
    scope: 'all',
    folders: '.yarn .idea .sqlx gradle/wrapper .mvn/wrapper *-xcodeproj *-xcworkspace *-xcassets',
  },
  {
    kind: 'exactBytes',
    what: 'an SQL migration, which tools checksum',
    scope: 'sql',
    holdsInPackages: true,
    folders: 'migration migrations *-migrations migrate changelog changelogs flyway liquibase',
  },
];

/** Folders for data. They count below a test folder only, and there program code is data too. */
export const TEST_CASES: FolderRow = {
  kind: 'fixture',
  what: 'test data',
  scope: 'testCases',
  folders:
    'cases *-cases cases-* testcases data samples sample examples expected expect resources input inputs output ' +
    'outputs snapshots baseline baselines actual valid invalid corpus corpora files _files assets expected-* tests/format',
};

/** What a project keeps from its formatter. A folder that it names below a test folder is one for data. */
export const FORMATTER_LIST = '.prettierignore';

/** Below these, `testing` or `spec` is a topic and no test folder. */
export const PROSE_ROOTS = 'docs doc documentation guides content .github .changeset';

/** Below `src/<source set>/`, these hold packages. */
export const PACKAGE_ROOTS = 'java kotlin scala groovy';

/** Cargo puts this in each crate that it vendors. */
export const CRATE_MANIFEST = '.cargo-checksum.json';

export const BY_ATTRIBUTE = [
  { kind: 'generated', attribute: 'linguist-generated', marks: true, isFirm: true },
  { kind: 'vendored', attribute: 'linguist-vendored', marks: true, isFirm: false },
  { kind: 'exactBytes', attribute: 'whitespace', marks: false, isFirm: false },
] as const;

/** The extensions of program code. */
export const CODE =
  'js mjs cjs jsx ts mts cts tsx vue svelte coffee py pyi pyx pxd go rs java kt kts scala sc groovy clj cljs cljc cs ' +
  'fs fsx fsi vb rb rake php c h cc cpp cxx hh hpp hxx inl ipp cu m mm s asm swift dart zig nim d v sv vhd cr ex exs ' +
  'erl hrl gleam hs lhs ml mli elm purs jl r lua pl pm t perl raku tcl sh bash zsh ksh fish bats ps1 psm1 bat cmd ' +
  'awk vim el lisp scm rkt f f90 pas adb ads sol proto tl tf nix feature robot';

/** The extensions and the names of what builds the tests. */
export const BUILD_FILES =
  '.mk .mak .am .ac .m4 .cmake .gradle .sbt .bzl .bazel .gn .gyp .csproj .fsproj .vbproj .vcxproj .props .targets ' +
  '.projitems .shproj .gemspec .cabal makefile gnumakefile makefile.in makefile.inc cmakelists.txt meson.build build ' +
  'kbuild kconfig justfile rakefile __init__.py conftest.py';

/** What configures the tools that run the tests. */
export const TOOL_CONFIG =
  /^(?:package\.json|[tj]sconfig.*\.json|deno\.jsonc?|biome\.jsonc?|composer\.json|cargo\.toml|pyproject\.toml|setup\.cfg|(?:tox|pytest|mypy)\.ini|\.?ruff\.toml|.*requirements.*\.(?:txt|in)|gemfile|pom\.xml|gradle\.properties|phpunit\.xml.*|phpstan.*\.neon.*|(?:.*\.)?dockerfile(?:\..*)?|(?:docker-)?compose.*\.ya?ml|mocha\.opts|xunit\.runner\.json|(?:app|nuget|packages)\.config|.*\.runsettings|pubspec\.yaml|dune|codeowners|owners|(?:licen[cs]e|copying|changelog|contributing|agents)(?:\.md)?|androidmanifest\.xml|.*\.supp)$/;

/** Tools' dotfiles. Not every dotfile is one: tests also read `.env`, `.htaccess` and `.hidden.yml`. */
export const TOOL_DOTFILE =
  /^\.(?!env\b|hidden|dot|foo|test\b)(?:[\w.-]*(?:rc|ignore|lint|config|-versions?|keep|opts)(?:[._-].*)?|[\w.-]+\.(?:ya?ml|toml|json[c5]?|ini|cfg|conf|hcl|neon|xml)(?:\.dist)?|clang.*|gitattributes|rspec.*|(?:ocaml|swift|cmake-?|swift-)format|flake8|bacon|simplecov|busted|luacov|lintr|rprofile|style\.yapf|pydocstyle|bandit|gdbinit|mailmap)$/;

/** Directly in a test folder, every dotfile is a tool's but these. */
export const DATA_DOTFILE = /^\.(?:env\b|hidden|dot|foo|test\b|htaccess)|\.(?:txt|html?|md|csv|dat)$/i;

/** The names of YAML among the tests that may be a suite and no data. In a chart, any YAML may. */
export const SUITE_NAME = /^test[._-]|[._-](?:tests?|suite)\.\w+$/i;

export const CHART_MANIFEST = 'Chart.yaml';

/** Test code, by the names that test runners look for. */
export const TEST_CODE = /^test_.*\.(?:py|rb|c|cpp)$|[._-](?:test|spec)s?\.\w+$|[a-z\d](?:Tests?|Spec|TestCase)\.\w+$/;

/** Code among the tests that is their expected output. */
export const EXPECTED_CODE = /^expected[._-]|[_-]expected\./;
