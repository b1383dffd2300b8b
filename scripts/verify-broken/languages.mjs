/** Each language's files and reader. `needs` must succeed; on `variesOn`, the language's readers differ. */
import { generatedMakefiles } from './makefiles.mjs';
import { batch, eachFile, readCFile, readJson, readMakefile, readShell } from './readers.mjs';

const BASH = ['bash', '--pretty-print', '/dev/null'];

const byPython = (language, test) => ({
  read: batch('python3', [], 'python.py', language),
  needs: [['python3', '-c', test]],
});

export const LANGUAGES = [
  { name: 'Python', names: /\.py$/, ...byPython('python', 'import ast') },
  { name: 'shell', names: /\.(?:ba)?sh$/, read: eachFile(readShell), needs: [BASH] },
  {
    name: 'JavaScript',
    names: /\.[cm]?js$/,
    read: batch(process.execPath, ['--experimental-vm-modules'], 'node.mjs'),
    needs: [],
  },
  { name: 'PHP', names: /(?<!\.blade)\.php$/, read: batch('php', [], 'php.php'), needs: [['php', '--rc', 'PhpToken']] },
  {
    name: 'C',
    names: /\.[ch]$/,
    read: eachFile(readCFile),
    needs: [['gcc', '-Wbidi-chars=unpaired', '-fsyntax-only', '-x', 'c', '/dev/null']],
  },
  { name: 'Makefile', generate: generatedMakefiles, read: eachFile(readMakefile), needs: [['make', '-v'], BASH] },
  // RFC 8259 lets a parser ignore a BOM: `require` does, and `JSON.parse` does not.
  { name: 'JSON', names: /\.json$/, read: eachFile(readJson), needs: [], variesOn: ['BOM at the start'] },
  // libyaml decodes UTF-16, but many programs decode the file as UTF-8 before their parser sees it. It also skips a
  // BOM on any line, where the specification allows one only before a document.
  {
    name: 'YAML',
    names: /\.ya?ml$/,
    ...byPython('yaml', 'from yaml import CSafeLoader'),
    variesOn: ['UTF-16 file', 'BOM on a later line'],
  },
  { name: 'TOML', names: /\.toml$/, ...byPython('toml', 'import tomllib') },
  { name: 'XML', names: /\.xml$/, ...byPython('xml', 'import pyexpat') },
  { name: 'Ruby', names: /\.rb$/, read: batch('ruby', [], 'ruby.rb'), needs: [['ruby', '-v']] },
  { name: 'Go', names: /\.go$/, read: batch('go', ['run'], 'go.go'), needs: [['go', 'version']] },
];
