import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';
import { launch, rangeOf, TRIM } from './client.js';

/** Logs each program that the server runs, and each reading of git's index. */
const SPY = `const fs = require('node:fs');
const spy = (module, name, isLogged) => {
  const real = module[name];
  module[name] = (...args) => {
    if (isLogged(String(args[0]))) fs.appendFileSync(__dirname + '/log', args[0] + ' ' + args[1] + '\\n');
    return real(...args);
  };
};
spy(require('node:child_process'), 'spawnSync', () => true);
for (const name of ['readFileSync', 'openSync']) spy(fs, name, (file) => file.endsWith('/index'));`;

const AUTOCRLF = '[core]\nautocrlf = true\n';
const INCLUDE = '[include]\npath = first\npath = second\n';
const LICENSED = {
  '.editorconfig': config('trimline_license_header = true'),
  '.styleguide': 'cppSrcFileInclude {\n  \\.c$\n}\n',
  '.styleguide-license': '// Copyright {year}\n',
  'sub/a.c': '// Copyright 2001\n\nint a;\n',
};

function repository(files = {}) {
  const box = sandbox({ '.editorconfig': config(TRIM, 'end_of_line = lf'), 'sub/a.c': 'a\n', ...files });
  box.git('init', '-q');
  box.git('add', '-f', '.');
  box.exec('git', ['commit', '-qm', 'a'], { env: { GIT_COMMITTER_DATE: '2001-06-01T00:00:00Z' } });
  return box;
}

const addToUserConfig = (box, text) => fs.appendFileSync(path.join(box.home, '.gitconfig'), text);

test.each([
  ['core.autocrlf', {}, (box) => box.git('config', 'core.autocrlf', 'true')],
  ['text=auto and eol', { '.gitattributes': '* text=auto eol=crlf\n', '.editorconfig': config('end_of_line = crlf') }],
  ['an include', {}, (box) => addToUserConfig(box, INCLUDE)],
  [
    'an include outside a repository',
    {},
    (box) => {
      addToUserConfig(box, INCLUDE);
      fs.rmSync(box.at('.git'), { recursive: true });
    },
  ],
  ['a tracked file that is ignored', { '.gitignore': '*.c\n' }],
  [
    'attributes that are only in the index',
    { '.gitattributes': '*.c text\n' },
    (box) => fs.rmSync(box.at('.gitattributes')),
  ],
  ['core.symlinks', {}, (box) => box.git('config', 'core.symlinks', 'false')],
  [
    'a sparse checkout',
    { 'sub/.gitattributes': '*.c text\n' },
    (box) => {
      box.git('sparse-checkout', 'set', '--no-cone', '/.editorconfig', '*.c');
    },
  ],
  ["a licence header's year", LICENSED],
])('typing runs no git and reads no index: %s', async (_, files, prepare = () => {}) => {
  const box = repository(files);
  prepare(box);
  fs.writeFileSync(path.join(box.top, 'spy.cjs'), SPY);
  const env = { ...box.env, NODE_OPTIONS: `--require ${JSON.stringify(path.join(box.top, 'spy.cjs'))}` };
  const client = await launch({ ...box, env }).initialize();
  const log = () => fs.readFileSync(path.join(box.top, 'log'), 'utf8');
  await client.open('sub/a.c', 'a \r\n');
  const atOpening = log();
  for (let version = 2; version < 5; version++) {
    const textDocument = { uri: client.uriOf('sub/a.c'), version };
    client.notify('textDocument/didChange', { textDocument, contentChanges: [{ text: `${version} \r\n` }] });
    await client.diagnostics('sub/a.c');
    expect((await client.ask('codeAction', 'sub/a.c', { range: rangeOf(0, 0) })).error).toBeUndefined();
  }
  expect(log()).toBe(atOpening);
});

const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

test("the verdict follows git's files, which no editor watches", async () => {
  const box = repository();
  addToUserConfig(box, INCLUDE);
  const client = await launch(box).initialize({ capabilities: WATCHING });
  client.send({ id: (await client.next(({ method }) => method === 'client/registerCapability')).id, result: null });
  expect(codesOf(await client.open('sub/a.c', 'a\r\n'))).toEqual(['end_of_line']);
  const stage = (text) => {
    box.write({ 'sub/a.c': text });
    box.git('-c', 'core.autocrlf=false', 'add', 'sub/a.c');
  };
  for (const [what, change, codes] of [
    ['an included file appears', () => box.write({ '../home/first': AUTOCRLF }), []],
    ['the index gets a CR', () => stage('b\r\n'), ['end_of_line']],
    ['the index loses it', () => stage('b\n'), []],
    ["the repository's config", () => box.git('config', 'core.autocrlf', 'false'), ['end_of_line']],
    ["the repository's attributes", () => box.write({ '.git/info/attributes': '*.c binary\n' }), []],
    ['those go again', () => fs.rmSync(box.at('.git/info/attributes')), ['end_of_line']],
    ["the user's attributes", () => box.write({ '../home/.config/git/attributes': '*.c binary\n' }), []],
  ]) {
    change();
    // A poll may fall in the middle of a change.
    const isWanted = ({ params }) => params?.diagnostics?.length === codes.length;
    expect([what, codesOf((await client.next(isWanted)).params.diagnostics)]).toEqual([what, codes]);
  }
});

test('a request sees a changed index at once', async () => {
  const box = repository({ '.gitignore': '*.c\n' });
  const client = await launch(box).initialize();
  expect(await client.format('sub/a.c', 'a \n')).toHaveLength(1);
  box.git('rm', '-q', '--cached', 'sub/a.c');
  expect((await client.ask('formatting', 'sub/a.c')).result).toEqual([]);
});

test("a licence header's year follows a saved edit", async () => {
  const box = repository(LICENSED);
  const client = await launch(box).initialize();
  const edited = `${LICENSED['sub/a.c']}int b;\n`;
  expect(await client.format('sub/a.c', edited)).toEqual([]);
  box.write({ 'sub/a.c': edited });
  expect((await client.ask('formatting', 'sub/a.c')).result).toHaveLength(1);
});
