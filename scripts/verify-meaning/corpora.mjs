/** The languages to verify: where real code is found, by asking each tool, and who judges it. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { batch, eachFile, inProcess, readC, readMakefile, readRust, readShell } from './judges.mjs';
import { readHtml, readJavaScript, readMarkdown, readToml, readTypeScript, readYaml } from './parsers.mjs';
import { outputLines } from './tools.mjs';

const MAX_BYTES = 100_000;

const ask = (command, ...args) => outputLines(command, args) ?? [];
const fromEnvironment = (name) => process.env[name]?.split(path.delimiter) ?? [];

const modules = [fileURLToPath(new URL('../../node_modules', import.meta.url))];
const linux = fromEnvironment('LINUX_TREE');
const python = ask('python3', '-c', 'import sysconfig; print(sysconfig.get_path("stdlib"))');
const ruby = ask('ruby', '-e', 'puts RbConfig::CONFIG["rubylibdir"], Gem.path');
const perl = ask('perl', '-MConfig', '-le', 'print $Config{privlib}');
const php = ask('php', '-r', 'echo strtr(get_include_path(), PATH_SEPARATOR, "\\n");').filter(path.isAbsolute);
const go = ask('go', 'env', 'GOROOT').flatMap((root) => ['src', 'test', 'misc'].map((name) => path.join(root, name)));
const rust = ask('rustc', '--print', 'sysroot');
const all = [...modules, ...python, ...ruby, ...go, ...linux];

export const LANGUAGES = [
  { name: 'Python', names: /\.py$/, roots: python, needs: ['python3', '-V'], judge: batch('python3', [], 'python.py') },
  { name: 'JavaScript', names: /(?<!\.min)\.[cm]?jsx?$/, roots: modules, judge: inProcess(readJavaScript) },
  { name: 'TypeScript', names: /(?<!\.d)\.[cm]?tsx?$/, roots: modules, judge: inProcess(readTypeScript) },
  { name: 'Markdown', names: /\.md$/, roots: all, judge: inProcess(readMarkdown) },
  { name: 'YAML', names: /\.ya?ml$/, roots: all, judge: inProcess(readYaml) },
  { name: 'TOML', names: /\.toml$/, roots: [...all, ...rust], judge: inProcess(readToml) },
  { name: 'HTML', names: /\.html$/, roots: all, judge: inProcess(readHtml) },
  {
    name: 'shell',
    names: /\.(?:ba)?sh$/,
    roots: all,
    needs: ['bash', '--pretty-print', '/dev/null'],
    judge: eachFile(readShell),
  },
  {
    name: 'Makefile',
    names: /^(?:Makefile|Kbuild)$|\.mk$/,
    roots: all,
    needs: ['make', '-v'],
    judge: eachFile(readMakefile),
  },
  { name: 'C', names: /\.[ch]$/, roots: [...linux, ...go], needs: ['gcc', '-v'], judge: eachFile(readC) },
  { name: 'Go', names: /\.go$/, roots: go, needs: ['go', 'version'], judge: batch('go', ['run'], 'go.go') },
  { name: 'Rust', names: /\.rs$/, roots: [...rust, ...linux], needs: ['rustc', '-V'], judge: eachFile(readRust) },
  { name: 'Ruby', names: /\.rb$/, roots: ruby, needs: ['ruby', '-v'], judge: batch('ruby', [], 'ruby.rb') },
  {
    name: 'Perl',
    names: /\.p[lm]$/,
    roots: [...perl, ...linux],
    needs: ['perl', '-MPPI', '-e1'],
    judge: batch('perl', [], 'perl.pl'),
  },
  { name: 'PHP', names: /\.php$/, roots: php, needs: ['php', '-v'], judge: batch('php', [], 'php.php') },
];

const listings = new Map();

function filesUnder(root) {
  if (!listings.has(root)) {
    const files = [];
    for (const folders = fs.existsSync(root) ? [root] : []; folders.length > 0; ) {
      const folder = folders.pop();
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
        else if (entry.isFile()) files.push(path.join(folder, entry.name));
      }
    }
    listings.set(root, files.sort());
  }
  return listings.get(root);
}

/** Up to `limit` of a language's files, evenly spread over all that are found. */
export function corpusOf({ names, roots }, limit) {
  const files = [...roots, ...fromEnvironment('EXTRA_CORPUS')]
    .flatMap(filesUnder)
    .filter((file) => names.test(path.basename(file)) && fs.statSync(file).size <= MAX_BYTES);
  const count = Math.min(limit, files.length);
  return Array.from({ length: count }, (_, index) => files[Math.floor((index * files.length) / count)]);
}
