/** The languages to verify: who judges each, and where its code is found, by asking the installed tools. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { batch, eachFile, inProcess, readC, readCompiledPerl, readMakefile, readRust, readShell } from './judges.mjs';
import * as parsers from './parsers.mjs';
import { byTextMate, ownScope } from './textmate.mjs';
import { outputLines, remembering } from './tools.mjs';
import { byTreeSitter } from './tree-sitter.mjs';

const ask = (command, ...args) => outputLines(command, args) ?? [];

const LIBRARIES = {
  node: () => [fileURLToPath(new URL('../../node_modules', import.meta.url))],
  python: () => ask('python3', '-c', 'import sysconfig; print(sysconfig.get_path("stdlib"))'),
  ruby: () => ask('ruby', '-e', 'puts RbConfig::CONFIG["rubylibdir"], Gem.path'),
  perl: () => ask('perl', '-MConfig', '-le', 'print $Config{privlib}'),
  php: () => ask('php', '-r', 'echo strtr(get_include_path(), PATH_SEPARATOR, "\\n");').filter(path.isAbsolute),
  go: () => ask('go', 'env', 'GOROOT').flatMap((root) => ['src', 'test', 'misc'].map((name) => path.join(root, name))),
};

/** The folders of an installed tool's own code. */
export const foldersOf = remembering((library) => LIBRARIES[library]());

const parsed = (name, names, judge, rest) => ({ kind: 'parser', name, names, judge, library: 'node', ...rest });

const BY_PARSER = [
  parsed('JavaScript', /(?<!\.min)\.[cm]?jsx?$/, inProcess(parsers.readJavaScript)),
  parsed('TypeScript', /(?<!\.d)\.[cm]?tsx?$/, inProcess(parsers.readTypeScript)),
  parsed('Markdown', /\.md$/, inProcess(parsers.readMarkdown)),
  parsed('YAML', /\.ya?ml$/, inProcess(parsers.readYaml)),
  parsed('TOML', /\.toml$/, inProcess(parsers.readToml)),
  parsed('HTML', /\.html$/, inProcess(parsers.readHtml)),
  parsed('Gherkin', /\.feature$/, inProcess(parsers.readGherkin)),
  parsed('Dockerfile', /^Dockerfile$/, inProcess(parsers.readDockerfile)),
  parsed('Python', /\.py$/, batch('python3', [], 'python.py'), { library: 'python', needs: ['python3', '-V'] }),
  parsed('shell', /\.(?:ba)?sh$/, eachFile(readShell), { needs: ['bash', '--pretty-print', '/dev/null'] }),
  parsed('Makefile', /^(?:Makefile|Kbuild)$|\.mk$/, eachFile(readMakefile), { needs: ['make', '-v'] }),
  parsed('C', /\.[ch]$/, eachFile(readC), { needs: ['gcc', '-v'] }),
  parsed('Go', /\.go$/, batch('go', ['run'], 'go.go'), { library: 'go', needs: ['go', 'version'] }),
  parsed('Rust', /\.rs$/, eachFile(readRust), { needs: ['rustc', '-V'] }),
  parsed('Ruby', /\.rb$/, batch('ruby', [], 'ruby.rb'), { library: 'ruby', needs: ['ruby', '-v'] }),
  parsed('Perl', /\.(?:p[lm]|pod|t)$/, batch('perl', [], 'perl.pl'), {
    library: 'perl',
    needs: ['perl', '-MPPI', '-e1'],
  }),
  parsed('Perl', /\.p[lm]$/, eachFile(readCompiledPerl), {
    by: 'perl',
    library: 'perl',
    takesNoCorpus: true,
    needs: ['perl', '-MB::Deparse', '-e1'],
  }),
  parsed('Elixir', /\.exs?$/, batch('elixir', [], 'elixir.exs'), { needs: ['elixir', '-v'] }),
  parsed('PHP', /(?<!\.blade)\.php$/, batch('php', ['-d', 'short_open_tag=1'], 'php.php'), {
    library: 'php',
    needs: ['php', '--ri', 'ast'],
  }),
];

/** These take a margin off a string's lines, and a tree or a grammar does not know how wide it is. */
const HAS_MARGINS =
  /^(?:C#|CUE|Dhall|Elixir|Erlang|Gherkin|GraphQL|Java|Jsonnet|Julia|Nix|Perl|PHP|Pkl|Ruby|Swift|Vim script)$/;

const withEmptyBlanks = (text) => text.replace(/^[ \t]+$/gm, '');

/** Hides the whitespace of such a language's blank lines from a judge that only knows where strings are. */
const allowingMargins = (name, judge) =>
  HAS_MARGINS.test(name)
    ? (copies) =>
        judge(
          copies.map((copy) => ({ ...copy, before: withEmptyBlanks(copy.before), after: withEmptyBlanks(copy.after) })),
        )
    : judge;

const BY_TREE_SITTER = [
  ['C#', /\.cs$/, 'c_sharp'],
  ['C++', /\.(?:cc|cpp|hpp)$/, 'cpp'],
  ['Clojure', /\.clj[cs]?$/, 'clojure'],
  ['CSS', /(?<!\.min)\.css$/, 'css'],
  ['Dart', /\.dart$/, 'dart'],
  ['Elixir', /\.exs?$/, 'elixir'],
  ['GDScript', /\.gd$/, 'gdscript'],
  ['Haskell', /\.hs$/, 'haskell'],
  ['HCL', /\.(?:tf|hcl)$/, 'hcl'],
  ['Java', /\.java$/, 'java'],
  ['JSON', /\.json$/, 'json'],
  ['Kotlin', /\.kts?$/, 'kotlin'],
  ['Lua', /\.lua$/, 'lua'],
  ['Nix', /\.nix$/, 'nix'],
  ['R', /\.[rR]$/, 'r'],
  ['Scala', /\.scala$/, 'scala'],
  ['SCSS', /\.scss$/, 'scss'],
  ['Swift', /\.swift$/, 'swift'],
  ['XML', /\.xml$/, 'xml'],
  ['Zig', /\.zig$/, 'zig'],
].map(([name, names, parser]) =>
  parsed(name, names, allowingMargins(name, byTreeSitter(parser)), { kind: 'tree-sitter' }),
);

/** One entry for each folder of linguist's samples whose language has a grammar. */
async function byGrammar(samples, isWanted) {
  const described = Object.values(await import('linguist-languages'));
  const languages = [];
  for (const name of fs.readdirSync(samples).sort().filter(isWanted)) {
    const scope = await ownScope(described.find((language) => (language.fsName ?? language.name) === name)?.tmScope);
    if (!scope) continue;
    const folder = path.join(samples, name);
    const judge = allowingMargins(name, byTextMate(scope));
    // A grammar does not say whether a string keeps its line endings.
    languages.push({ kind: 'textmate', name, names: /^/, judge, folder, leavesOut: /crlf/ });
  }
  return languages;
}

export async function languagesOf(samples, isWanted) {
  const named = (language) => isWanted(language.name);
  // Tree-sitter comes last, since it turns the optimising compiler off.
  return [
    ...BY_PARSER.filter(named),
    ...(samples ? await byGrammar(samples, isWanted) : []),
    ...BY_TREE_SITTER.filter(named),
  ];
}
