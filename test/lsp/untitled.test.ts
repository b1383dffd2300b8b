import { expect, test } from 'vitest';
import { detectLanguage } from '../../src/core/languages/index.js';
import { standInFor } from '../../src/lsp/language-ids.js';
import { pathOfUntitled } from '../../src/lsp/uris.js';
import { config } from '../support/sandbox.js';
import { applied, serving, TRIM } from './client.js';

function typeOf(id) {
  const { name, language } = standInFor(id);
  return detectLanguage(name, '', language).language.name;
}

test.each([
  ['batch', 'bat dosbatch'],
  ['C#', 'csharp cs'],
  ['C++', 'cpp cuda-cpp cuda arduino'],
  ['CMake', 'cmake'],
  ['Dockerfile', 'dockerfile'],
  ['dotenv', 'dotenv'],
  ['ERB', 'erb eruby eelixir'],
  ['Fortran', 'fortran FortranFixedForm'],
  ['Fortran Free Form', 'FortranFreeForm'],
  ['Gherkin', 'cucumber feature'],
  ['gitignore', 'ignore gitignore'],
  ['Go Template', 'helm gotmpl'],
  ['Haskell', 'haskell lhaskell'],
  ['HCL', 'terraform terraform-vars terraform-test opentofu hcl'],
  ['HTML in ERB', 'html-eex'],
  ['HTML in Jinja', 'htmldjango django-html jinja-html'],
  ['INI', 'ini dosini'],
  ['JavaScript', 'javascript javascriptreact typescriptreact javascript.jsx'],
  ['Jinja', 'jinja twig'],
  ['Kconfig', 'kconfig'],
  ['Lisp', 'clojure commonlisp scheme racket elisp'],
  ['Makefile', 'makefile make automake'],
  ['Markdown', 'markdown juliamarkdown markdown-math quarto rmd prompt'],
  ['Objective-C', 'objective-c objective-cpp objc objcpp'],
  ['Pip Requirements', 'pip-requirements requirements'],
  ['properties', 'properties jproperties'],
  ['Protocol Buffer', 'proto proto3'],
  ['Pug', 'jade pug'],
  ['Raku', 'perl6 raku'],
  ['Razor', 'razor aspnetcorerazor'],
  ['reStructuredText', 'restructuredtext rst'],
  ['RobotFramework', 'robotframework robot'],
  ['shader', 'shaderlab hlsl glsl'],
  ['shell', 'shellscript sh bash zsh'],
  ['Stylus', 'stylus'],
  ['TeX', 'latex tex plaintex'],
  ['YAML', 'yaml dockercompose github-actions-workflow azure-pipelines ansible yaml.ansible yaml.docker-compose'],
  ['YAML in Jinja', 'jinja-yaml yaml.jinja2'],
  ['text', 'plaintext text log'],
  ['unknown', 'git-commit search-result tomorrow text.tomorrow json-tomorrow in example constructor a/b é . -'],
])('the language ids of %s', (name, ids) => {
  for (const id of ids.split(' ')) expect([id, typeOf(id)]).toEqual([id, name]);
});

test('a buffer without a language id is of unknown type', () => expect(typeOf('')).toBe('unknown'));

test.each([
  ['untitled:/home/u/My%20Work/Makefile', false, '/home/u/My Work/Makefile'],
  ['untitled://wsl%2Bdebian/home/u/a.py#b', false, '/home/u/a.py'],
  ['untitled:c%3A/work/a.py', true, 'C:/work/a.py'],
  ['untitled:/c%3A/work/a.py', true, 'C:/work/a.py'],
  ['untitled:c%3A%5Cwork%5Ca.py', true, 'C:/work/a.py'],
  ['untitled://server/share/a.py', true, '//server/share/a.py'],
  ['untitled:c%3A%5Cwork%5Ca.py', false, 'a.py'],
  ['untitled:Untitled-1', false, 'Untitled-1'],
  ['untitled:/a%00.py', false, undefined],
  ['untitled:/a%E0.py', false, undefined],
  ['untitled:', false, undefined],
])('the path of %s', (uri, isWindows, path) => expect(pathOfUntitled(uri, isWindows)).toBe(path));

const STRING = 'a = """b \n""" \n';
const PROTECTED = 'a = """b \n"""\n';

test.each([
  ['terraform', 'a = <<E\nb \nE\nc = 1 \n', 'a = <<E\nb \nE\nc = 1\n'],
  ['dockercompose', 'a: |\n  b \nc: d \n', 'a: |\n  b \nc: d\n'],
  ['vimscript', 'map a b \n" c \n', 'map a b \n" c\n'],
  ['diff', ' \n', ' \n'],
  ['tomorrow', STRING, PROTECTED],
  ['', STRING, PROTECTED],
])('an untitled buffer of %j keeps what has meaning', async (id, text, wanted) => {
  const client = await serving();
  expect(applied(text, await client.format('untitled:Untitled-1', text, id))).toBe(wanted);
});

test("an untitled buffer's path gives its name, its type and its settings", async () => {
  const client = await serving([TRIM, '[{own,*.rb}]', 'trim_trailing_whitespace = false'], {
    'off/.editorconfig': config(),
    '.gitignore': 'out/\n',
  });
  const at = (name) => client.uriOf(name).replace('file://', 'untitled:');
  for (const [uri, id, text, wanted] of [
    [at('a.py'), 'plaintext', STRING, PROTECTED],
    [at('a.py'), 'bibtex', STRING, PROTECTED],
    [at('sub/Makefile'), 'plaintext', 'A = b \n# c \n', 'A = b \n# c\n'],
    [at('notes'), 'python', STRING, PROTECTED],
    [at('notes'), 'tomorrow', STRING, PROTECTED],
    [at('notes.txt'), 'python', STRING, PROTECTED],
    [at('notes.txt'), '', STRING, 'a = """b\n"""\n'],
    [at('notes.xyz'), 'plaintext', STRING, PROTECTED],
    [at('own'), 'python', STRING, STRING],
    [at('off/a.py'), 'python', STRING, STRING],
    [at('out/a.py'), 'python', STRING, STRING],
    ['untitled:a.py', 'plaintext', STRING, PROTECTED],
    ['untitled:a.rb', 'plaintext', STRING, STRING],
    ['untitled:%', 'python', STRING, PROTECTED],
  ])
    expect([uri, id, applied(text, await client.format(uri, text, id))]).toEqual([uri, id, wanted]);
});
