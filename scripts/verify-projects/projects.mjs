// The projects that are known by name. A checkout's folder is named as its repository.
//
// `labels` are model-labelled, from each repository's listing and not from trimline's table: `foreign` matches its
// fixtures, vendored and generated files, `unclear` those that could be called either, and the rest is source.
// `suite.passed` finds the name of each passing test in the output of `suite.test`.

/** What tools write in every project, and keys: neither source nor one of the three kinds. */
export const UNCOUNTED =
  /[.-]lock(\.\w+)?$|\.(svg|sln|DotSettings|resx|xlf|patch|diff|pem|asc|log)$|(^|\/)(go\.(mod|sum)|\.gitmodules|gradlew.*|mvnw.*|\w+-wrapper\.properties|\.yarn\/.*)$/;

const words = (line) => line.split(' ');
const NPM_INSTALL = words('npm install --ignore-scripts --no-audit --no-fund --no-package-lock');
const GO = { test: words('go test -count=1 -vet=off -v ./...'), passed: /--- PASS: (\S+)/g, env: { GOPROXY: 'off' } };
const PYTEST = {
  test: words('python3 -m pytest -q -rp -p no:cacheprovider --continue-on-collection-errors tests'),
  passed: /^PASSED (.*)/gm,
};
const cmake = (...flags) => ({
  setup: [['cmake', '-B', '_build', ...flags]],
  build: words('cmake --build _build'),
  test: words('ctest --test-dir _build'),
  passed: /Test +#\d+: (\S+) \.* +Passed/g,
});

export const PROJECTS = [
  {
    repository: 'expressjs/express',
    labels: { foreign: /^test\/fixtures\// },
    suite: { setup: [NPM_INSTALL], test: words('npm run test-tap'), passed: /^ok \d+ (.*)/gm },
  },
  {
    repository: 'pugjs/pug',
    labels: { foreign: /\/test\/(.+\/|.*\.pug$)/, unclear: /\/test\/.*\.test\.js$/ },
    suite: {
      setup: [
        // The manifest pins a commit of this package, and a release will do.
        words('npm pkg set devDependencies.uglify-js=2.8.29 --workspace packages/pug'),
        NPM_INSTALL,
        words('npm run build --workspace packages/pug-runtime'),
        words('npx --yes esbuild packages/pug-error/src/index.ts --format=cjs --outdir=packages/pug-error/lib'),
      ],
      test: words('npx jest --ci --verbose --runInBand'),
      passed: /✓ (.*?)(?: \(\d+ ms\))?$/gm,
    },
  },
  {
    repository: 'eslint/eslint',
    labels: { foreign: /^tests\/(fixtures|bench)\/|^packages\/js\/src\/configs\// },
  },
  {
    repository: 'prettier/prettier',
    labels: {
      foreign:
        /^tests\/(format\/(?!.*format\.test\.js$)|integration\/(cli|plugins)\/|dts\/unit\/cases\/)|\.snap$|^vendors\/|flow-estree\.d\.ts$|builtin-plugins\/\w+-plugins\.js$/,
    },
  },
  {
    repository: 'alphagov/govuk-frontend',
    labels: { foreign: /^dist\/|\.snap$/ },
  },
  {
    repository: 'Python-Markdown/markdown',
    labels: { foreign: /^tests\/(basic|extensions|misc|pl|php)\// },
    suite: PYTEST,
  },
  { repository: 'PyCQA/pycodestyle', labels: { foreign: /^testing\/data\// }, suite: PYTEST },
  {
    repository: 'pallets/flask',
    labels: { foreign: /^tests\/(.*\/)?(static|templates)\/|celery\/requirements\.txt$|tests\/data\.sql$|env$/ },
  },
  {
    repository: 'pypa/setuptools',
    labels: {
      foreign: /\/_vendor\/|\/tests\/.*\.(html|txt|rst|sample|cfg)$|_validations\.py$/,
      unclear: /_validate_pyproject/,
    },
  },
  { repository: 'BurntSushi/toml', labels: { foreign: /^testdata\/|toml-test\/(tests|specs)\// } },
  { repository: 'russross/blackfriday', labels: { foreign: /^testdata\// }, suite: GO },
  { repository: 'yuin/goldmark', labels: { foreign: /(^|\/)_test\/|\.gen\.go$|_data\.md$/ } },
  {
    repository: 'cli/cli',
    labels: {
      foreign:
        /\/(fixtures|testdata|test\/data)\/|(\.pb|\.mock|(prompter|extension|manager|searcher)_mock|\/mock_(api|prompter)|\/mock\/\w+)\.go$/,
    },
  },
  { repository: 'dtolnay/thiserror', labels: { foreign: /^tests\/ui\// } },
  {
    repository: 'sharkdp/bat',
    labels: {
      foreign: /^tests\/(examples|snapshots\/(output|sample)|syntax-tests\/(source|highlighted)|benchmarks\/.+\/)/,
      unclear: /^(assets|diagnostics|tests\/benchmarks)\//,
    },
  },
  { repository: 'google/gson', labels: { foreign: /\/test\/resources\// } },
  { repository: 'square/okio', labels: { foreign: /Test\/(resources|assets)\// } },
  { repository: 'spring-projects/spring-petclinic', labels: { foreign: /css\/petclinic\.css$/ } },
  {
    repository: 'dotnet/command-line-api',
    labels: { foreign: /^eng\/(common\/|Version\.Details\.props)|\/snapshots\/|\.approved\./ },
  },
  { repository: 'serilog/serilog', labels: { foreign: /\.approved\./, unclear: /^results\// } },
  {
    repository: 'gettalong/kramdown',
    labels: { foreign: /^test\/testcases\/|^benchmark\/.*\.text$/ },
    suite: { test: words('ruby -Ilib test/test_files.rb -v -n /to_html$/'), passed: /#(test_\S+) = [\d.]+ s = \./g },
  },
  {
    repository: 'rack/rack',
    labels: { foreign: /^test\/(builder|cgi|multipart|rackup|static)\//, unclear: /^test\/.+\/.*\.rb$/ },
  },
  {
    repository: 'erusev/parsedown',
    labels: { foreign: /^test\/data\// },
    suite: {
      test: words(
        'phpunit --no-configuration --teamcity --prepend Parsedown.php --bootstrap test/TestParsedown.php test/ParsedownTest.php',
      ),
      passed: /testStarted name='([^']*)'.*\s+##teamcity\[testFinished/g,
    },
  },
  {
    repository: 'akheron/jansson',
    labels: { foreign: /^test\/suites\/[^/]+\/[^/]+\/|^src\/(dtoa\.c|lookup3\.h)$/ },
    suite: cmake('-DJANSSON_BUILD_DOCS=OFF', '-DJANSSON_EXAMPLES=OFF'),
  },
  {
    repository: 'DaveGamble/cJSON',
    labels: { foreign: /\/inputs\/|^tests\/(unity|json-patch-tests)\// },
    suite: cmake(),
  },
  {
    repository: 'jqlang/jq',
    labels: {
      foreign: /^vendor\/|^tests\/(.+\/|.*\.(test|jq)$)|^src\/(lexer|parser)\.[ch]$|\.prebuilt$/,
      unclear: /^sig\//,
    },
  },
  {
    repository: 'curl/curl',
    labels: {
      foreign: /^tests\/data\/(?!Makefile|\.gitignore|DISABLED)|^lib\/easyoptions\.c$/,
      unclear: /^tests\/certs\//,
    },
  },
  {
    repository: 'git/git',
    labels: {
      foreign:
        /^t\/(t\d{4}\/|(chain|grep)lint\/|.*\/expected\/|lib-(diff|gpg)\/|oid-info\/|.*-vector)|^(sha1dc|compat\/(regex|nedmalloc|poll))\/|^perl\/FromCPAN\/|\/testdata\//,
    },
  },

  // These were labelled before trimline was first run on them.
  { repository: 'markedjs/marked', labels: { foreign: /^test\/(specs\/|unit\/.*\.md$)/ } },
  { repository: 'psf/black', labels: { foreign: /^tests\/(data\/|\w+\.toml$)|^profiling\/|_width_table\.py$/ } },
  { repository: 'mikel/mail', labels: { foreign: /^spec\/fixtures\/|^lib\/mail\/parsers\/\w+_parser\.rb$/ } },
  { repository: 'twigphp/Twig', labels: { foreign: /\/Fixtures\// } },
  { repository: 'jhy/jsoup', labels: { foreign: /^src\/test\/resources\// } },
  {
    repository: 'redis/redis',
    labels: { foreign: /^deps\/.+\/|^tests\/(assets\/|.*\.conf$)|^src\/commands\.def$/, unclear: /fmtargs\.h$/ },
  },
  { repository: 'goreleaser/nfpm', labels: { foreign: /(^|\/)testdata\/|schema\.json$/ } },
  {
    repository: 'rust-lang/mdBook',
    labels: {
      foreign: /^tests\/(gui\/books\/|testsuite\/.+\/)/,
      unclear: /front-end\/(fonts|.*(highlight|playground_editor|\.min\.))/,
    },
  },
  {
    repository: 'spectreconsole/spectre.console',
    labels: { foreign: /\/(Generated|Expectations|Tests\/Data)\/|\.Tests\/Data\/|\.Generated\.cs$/ },
  },
];
