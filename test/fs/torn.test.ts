import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { appendRecords, readRecords } from '../../src/backup/pack.js';
import { copyOf, sourceOf } from '../../src/core/base/source.js';
import { isTemporaryName } from '../../src/fs/temporary.js';
import { FILL_DISK, killAt, runsOf, stateOf } from '../backup/support.js';
import { KILLED, needs } from '../support/platform.js';
import { CLI, config, runUnprivileged, runWithFault, sandbox } from '../support/sandbox.js';

const OLD = 'one      \ntwo      \npay\n';
const NEW = 'one\ntwo\npay\n';
const TORN = NEW + OLD.slice(NEW.length);
const KILL = killAt('ftruncateSync', 1);
const PUT_BACK = expect.stringMatching(/^warning: a: was torn .* put back/);

function linked(files = { a: OLD }, name = 'a') {
  const box = sandbox(files);
  fs.linkSync(box.at(name), box.at('../link'));
  return box;
}

function torn(args = ['fix']) {
  const box = linked();
  runWithFault(box, KILL, args);
  expect(box.read('a')).toBe(TORN);
  return box;
}

const leftovers = (box) => fs.readdirSync(box.dir, { recursive: true }).filter(isTemporaryName);
const copyIn = (box) => leftovers(box).find((name) => name.endsWith('original'));

describe.each(['fix', 'fix --no-backup', 'fix --backup-suffix .bak', 'filter a -o a'])('a file that %s tears', (by) => {
  test('is named by check, and put back and fixed by the next fix', () => {
    const box = torn(by.split(' '));
    for (const path of ['.', 'a'])
      expect(box.run(['check', path])).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^error: a: was torn/),
      });
    expect(box.read('a')).toBe(TORN);
    expect(box.run(['fix', 'a'])).toMatchObject({ status: 0, stderr: PUT_BACK });
    expect([box.read('../link'), leftovers(box)]).toEqual([NEW, []]);
    expect([box.run(['undo']).status, box.read('a')]).toEqual([0, OLD]);
  });

  test('is put back by undo', () => {
    const box = torn(by.split(' '));
    expect(box.run(['undo'])).toMatchObject({ status: 0, stderr: PUT_BACK });
    expect([box.read('../link'), leftovers(box)]).toEqual([OLD, []]);
  });
});

test.each([
  ['a line added', `${TORN}mine \n`],
  ['a letter changed', TORN.replace('two', 'twa')],
  ['its end cut off', TORN.slice(0, -4)],
])('a torn file with %s keeps both texts, until the copy is deleted', (_name, edited) => {
  const box = torn();
  box.write({ a: edited, b: 'x \n' });
  fs.linkSync(box.at('a'), box.at('same'));
  for (const command of ['fix', 'check']) {
    const { status, stderr } = box.run([command]);
    expect([status, box.read('a'), box.read(/a: has been edited.* in (\S+):/.exec(stderr)[1])]).toEqual([
      2,
      edited,
      OLD,
    ]);
  }
  expect(box.read('b')).toBe('x\n');
  fs.rmSync(box.at(copyIn(box)));
  expect([box.run(['fix']).status, leftovers(box)]).toEqual([0, []]);
});

test('a file that had grown to its new text, and that the user has shortened, counts as edited', () => {
  const box = linked({ a: `${'x\n'.repeat(20)}last\n` });
  runWithFault(box, KILL, ['fix', '--eol', 'crlf']);
  box.write({ a: 'x\r\n'.repeat(20) });
  expect([box.run(['fix']).status, box.read('a')]).toEqual([2, 'x\r\n'.repeat(20)]);
});

test('a torn file is known under its other name, in another project', () => {
  const box = sandbox({ 'one/a': OLD, 'two/c': '' });
  fs.linkSync(box.at('one/a'), box.at('two/b'));
  runWithFault(box, KILL, ['filter', 'one/a', '-o', 'one/a']);
  const run = (...args) => box.run(args, { cwd: 'two' }).status;
  expect([run('check'), run('filter', 'b'), run('check', 'c'), run('fix'), box.read('two/b')]).toEqual([
    2,
    2,
    0,
    0,
    NEW,
  ]);
  expect([leftovers(box), fs.readdirSync(`${stateOf(box)}/journals`)]).toEqual([[], []]);
});

test('where the journal has been cleaned away, the backup still shows the tear', () => {
  const box = torn();
  for (const name of leftovers(box)) fs.rmSync(box.at(name));
  expect(box.run(['check'])).toMatchObject({ status: 2, stderr: expect.stringContaining('a: was torn') });
  expect([box.run(['fix']), box.read('a')]).toMatchObject([{ status: 0, stderr: PUT_BACK }, NEW]);
});

test('filter refuses a torn input', () => {
  const box = torn(['filter', 'a', '-o', 'a']);
  expect([box.run(['filter', 'a', '-o', 'a']).status, box.read('a')]).toEqual([2, TORN]);
});

test('a torn file that is written over leaves no journal behind', () => {
  const box = torn(['filter', 'a', '-o', 'a']);
  box.run(['filter', '-o', 'a'], { input: 'other\n' });
  expect([box.read('a'), leftovers(box)]).toEqual(['other\n', []]);
});

test('the same --backup-suffix can be given again', () => {
  const args = ['fix', '--backup-suffix', '.bak'];
  const box = torn(args);
  expect([box.run(args).status, box.read('a'), box.read('a.bak')]).toEqual([0, NEW, OLD]);
});

test('a torn file that may not be written is still called torn', () => {
  const box = torn();
  fs.chmodSync(box.at('a'), 0o444);
  expect(box.run(['fix'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/was torn.*read-only/) });
});

test.each([['-a'], ['a']])('the hook of commit %s commits no torn text', (what) => {
  const box = linked();
  box.git('init');
  box.git('add', 'a');
  box.run(['hook', 'install', '--fix']);
  runWithFault(box, KILL, ['fix']);
  box.git('commit', '-m', 'start', what);
  expect([box.git('show', 'HEAD:a'), box.git('status', '--porcelain')]).toEqual([NEW, '']);
});

function stagedTorn(attributes = '', text = OLD) {
  const box = linked({ a: text });
  box.git('init');
  box.git('add', 'a');
  box.write({ '.gitattributes': attributes });
  runWithFault(box, KILL, ['fix', '--only', 'trim_trailing_whitespace']);
  box.git('add', 'a');
  expect(box.git('show', ':a').match(/pay/g)).toHaveLength(2);
  return box;
}

const OLD_CRLF = OLD.replaceAll('\n', '\r\n');

test.each([
  ['fix', '', OLD, OLD],
  ['undo', '', OLD, OLD],
  ['undo', 'a text eol=crlf\n', OLD_CRLF, OLD],
  ['undo', 'a text=auto\n', OLD_CRLF, OLD_CRLF],
])('%s takes a torn text out of the index too, case %#', (command, attributes, text, staged) => {
  const box = stagedTorn(attributes, text);
  expect([box.run([command]), box.git('show', ':a')]).toMatchObject([
    { status: 0, stderr: expect.stringContaining('the old one is staged') },
    staged,
  ]);
});

test('a staged text that is not the torn one stays', () => {
  const box = torn();
  box.write({ b: 'staged\n' });
  box.git('init');
  box.git('update-index', '--add', '--cacheinfo', `100644,${box.git('hash-object', '-w', 'b').trim()},a`);
  expect([box.run(['fix']).status, box.read('a'), box.git('show', ':a')]).toEqual([0, NEW, 'staged\n']);
});

test('while the index is locked, a staged torn file stays marked as torn', () => {
  const box = stagedTorn();
  box.write({ '.git/index.lock': '' });
  expect(box.run(['fix'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/was torn.*index is locked/) });
  fs.rmSync(box.at('.git/index.lock'));
  expect([box.run(['check', '--staged']).status, box.run(['fix']).status, box.git('show', ':a')]).toEqual([2, 0, OLD]);
});

test('without git, a torn file is put back with a word on the index', () => {
  const box = stagedTorn();
  expect([box.run(['fix'], { env: { PATH: '' } }), box.read('a')]).toMatchObject([
    { status: 0, stderr: expect.stringContaining('cannot say whether the torn text is staged') },
    NEW,
  ]);
});

test('a file whose long name starts as that of the torn one is not blamed', () => {
  const [up, down] = ['up', 'down'].map((end) => `${'n'.repeat(60)}.${end}.txt`);
  const box = linked({ [up]: OLD, [down]: 'other\n' }, up);
  runWithFault(box, KILL, ['fix']);
  expect([box.run(['fix']).status, box.read(up), leftovers(box)]).toEqual([0, NEW, []]);
});

test('a journal that is staged is an error, and is not fixed', () => {
  const box = torn();
  const copy = copyIn(box);
  box.git('init');
  box.git('add', '.');
  expect(box.run(['fix', '--staged'])).toMatchObject({ status: 2, stderr: expect.stringContaining('git rm --cached') });
  expect([box.git('show', ':a'), box.git('show', `:${copy}`)]).toEqual([NEW, OLD]);
});

test("a user's file that only ends like a journal is an ordinary one", () => {
  const box = sandbox({ 'notes.trimline-journal': 'x \n' });
  expect([box.run(['fix']).status, box.read('notes.trimline-journal')]).toEqual([0, 'x\n']);
});

test('undo leaves an edited torn file, and with --force keeps the edit as a run', () => {
  const box = torn();
  box.write({ a: 'mine\n' });
  expect([box.run(['undo']).status, box.read('a'), box.read(copyIn(box))]).toEqual([2, 'mine\n', OLD]);
  const { status, stdout } = box.run(['undo', '--force']);
  expect([status, box.read('a'), leftovers(box)]).toEqual([0, OLD, []]);
  box.run(['undo', /undo (\S+)/.exec(stdout)[1]]);
  expect(box.read('a')).toBe('mine\n');
});

test('the copy of a torn file that is gone stays', () => {
  const box = torn(['fix', '--no-backup']);
  fs.rmSync(box.at('a'));
  expect(box.run(['fix'])).toMatchObject({ status: 2, stderr: expect.stringContaining('a: is gone') });
  expect(box.read(copyIn(box))).toBe(OLD);
});

test('a damaged copy is never put back', () => {
  const box = torn(['fix', '--no-backup']);
  box.write({ [copyIn(box)]: OLD.replace('one', 'ome') });
  expect([box.run(['fix']).status, box.read('a')]).toEqual([2, TORN]);
});

/** A fault that lets the nth write get a quarter of the way, and kills the process. */
const killInWrite = (nth) => `let calls = 0; const write = fs.writeSync;
  fs.writeSync = (descriptor, bytes, offset, length, position) => {
    if (++calls < ${nth}) return write(descriptor, bytes, offset, length, position);
    write(descriptor, bytes, offset, length >> 2, position);
    process.kill(process.pid, 'SIGKILL');
  };`;

test.each([1, 2, 3, 4, 5])('a file that grows is whole after a kill in write %i and a fix', (nth) => {
  const args = ['fix', '--no-backup', '--set', 'charset=utf-16le'];
  const box = linked();
  expect(runWithFault(box, killInWrite(nth), args).status).toBe(KILLED);
  expect([box.run(['fix']).status, box.read('a'), leftovers(box)]).toEqual([0, NEW, []]);
});

test.each([1, 2])('a rewrite that was complete but for unlink %i is only cleared up', (nth) => {
  const box = linked();
  runWithFault(box, killAt('unlinkSync', nth), ['fix']);
  expect(leftovers(box)).toHaveLength(3 - nth);
  for (const command of ['check', 'fix']) expect(box.run([command])).toMatchObject({ status: 0, stderr: '' });
  expect([box.read('a'), leftovers(box)]).toEqual([NEW, []]);
});

test('a kill while a file is put back leaves it to the next run', () => {
  const box = torn(['fix', '--no-backup']);
  runWithFault(box, killInWrite(1), ['fix']);
  expect([OLD, NEW, TORN]).not.toContain(box.read('a'));
  expect([box.run(['fix']).status, box.read('a')]).toEqual([0, NEW]);
});

test('a file that a full disk has torn is put back by the next fix', () => {
  const box = linked();
  expect(runWithFault(box, FILL_DISK, ['fix']).stderr).toContain('half written');
  expect([box.run(['fix']), box.read('a')]).toMatchObject([{ status: 0, stderr: PUT_BACK }, NEW]);
});

test('a large file is put back too', () => {
  const text = `${'x'.repeat(998)} \n`.repeat(18_000);
  const box = linked({ a: text });
  runWithFault(box, KILL, ['fix', '--no-backup']);
  expect([box.run(['undo']).stderr, box.read('a') === text]).toEqual([PUT_BACK, true]);
});

test('it is put back in a project that has moved, by a user who has no backups', () => {
  const box = linked({ 'one/a': OLD }, 'one/a');
  runWithFault(box, KILL, ['fix', 'one']);
  fs.renameSync(box.at('one'), box.at('two'));
  const { status } = box.run(['fix'], { cwd: 'two', env: { HOME: box.top, LOCALAPPDATA: box.top } });
  expect([status, box.read('two/a')]).toEqual([0, NEW]);
});

test('a torn config is put back before it is used', () => {
  // The end is left over a second time, where its first line falls to the section of b.
  const end = 'end_of_line = crlf\n[b]\nindent_size = 2\n';
  const settings = config(`trim_trailing_whitespace = true${' '.repeat(end.length)}`, '[*.md]') + end;
  const box = linked({ '.editorconfig': settings }, '.editorconfig');
  runWithFault(box, KILL, ['filter', '.editorconfig', '-o', '.editorconfig']);
  box.write({ b: 'x \n' });
  expect([box.run(['fix']).status, box.read('b'), leftovers(box)]).toEqual([0, 'x\n', []]);
});

test('a torn baseline is put back', () => {
  const box = sandbox({ a: 'x \n', b: 'x \n' });
  box.run(['check', '--write-baseline']);
  fs.linkSync(box.at('.trimline-baseline.json'), box.at('../link'));
  box.write({ b: 'x\n' });
  runWithFault(box, KILL, ['check', '--write-baseline']);
  expect(box.run(['check']).stderr).toContain('baseline.json: was torn');
  expect([box.run(['fix']).status, leftovers(box)]).toEqual([0, []]);
});

test.each([['--staged'], ['--since', 'HEAD']])('%s sees a torn file', (...scope) => {
  const box = linked();
  box.git('init');
  box.git('commit', '--allow-empty', '-m', 'start');
  box.git('add', 'a');
  runWithFault(box, KILL, ['filter', 'a', '-o', 'a']);
  expect(box.run(['check', ...scope])).toMatchObject({ status: 2, stderr: expect.stringContaining('a: was torn') });
  expect([box.run(['fix', ...scope]).status, box.read('a')]).toEqual([0, NEW]);
});

test('a folder that takes no more files has its journals kept elsewhere', () => {
  needs('modes');
  const box = linked({ 'closed/a': OLD, 'other/b': '' }, 'closed/a');
  fs.chmodSync(box.at('closed'), 0o555);
  fs.writeFileSync(`${box.top}/kill.cjs`, `const fs = require('node:fs');${KILL}`);
  box.env.NODE_OPTIONS = `--require ${box.top}/kill.cjs`;
  runUnprivileged(box, ['fix']);
  box.env.NODE_OPTIONS = undefined;
  const seen = [
    box.read('closed/a'),
    leftovers(box),
    box.run(['check']).status,
    box.run(['check'], { cwd: 'other' }).status,
  ];
  const { status } = runUnprivileged(box, ['fix']);
  fs.chmodSync(box.at('closed'), 0o755);
  expect([seen, status, box.read('closed/a')]).toEqual([[TORN, [], 2, 0], 0, NEW]);
});

test('a rewrite that is still going on is neither named nor touched', () => {
  const box = linked();
  const others = `const truncate = fs.ftruncateSync;
    fs.ftruncateSync = (...args) => {
      for (const command of ['check', 'fix'])
        fs.writeSync(2, require('node:child_process').spawnSync(process.execPath, [${JSON.stringify(CLI)}, command]).stderr);
      truncate(...args);
    };`;
  const { status, stderr } = runWithFault(box, others, ['filter', 'a', '-o', 'a']);
  expect([status, stderr, box.read('a')]).toEqual([
    0,
    expect.stringMatching(/^error: a: is being rewritten.*\n$/),
    NEW,
  ]);
});

test('a journal that came with a checkout reaches no file beyond its folder', () => {
  const box = torn(['filter', 'a', '-o', 'a']);
  const journal = leftovers(box).find((name) => name.endsWith('journal'));
  fs.rmSync(box.at('a'));
  box.write({ [journal]: box.read(journal).replace('"path":"a"', '"path":"../link"') });
  expect([box.run(['fix']).status, box.read('../link')]).toEqual([2, TORN]);
});

describe('what earlier releases left', () => {
  const LONG = 'n'.repeat(80);

  test.each([
    ['a', TORN, 0, NEW, []],
    [LONG, TORN, 0, NEW, []],
    ['a', OLD, 0, NEW, []],
    ['a', 'mine     \ntwo      \npay\n', 2, 'mine     \ntwo      \npay\n', [OLD]],
    ['a', 'one\n      two      \npay\n', 2, 'one\n      two      \npay\n', [OLD]],
    ['a', `${TORN}pay\n`, 2, `${TORN}pay\n`, [OLD]],
  ])('a copy alone, case %#', (name, text, status, fixed, copies) => {
    const box = sandbox({ [name]: text, [`.${name.slice(0, 56)}.k3x9a0.trimline-original`]: OLD });
    expect(box.run(['check']).status).toBe(text === OLD ? 1 : 2);
    expect([box.run(['fix']).status, box.read(name), leftovers(box).map(box.read)]).toEqual([status, fixed, copies]);
  });

  test.each([
    ['fix', true, NEW],
    ['fix', false, NEW],
    ['undo', true, OLD],
    ['undo', false, OLD],
  ])('a rewrite that only the backup tells of, for %s, case %#', (command, announced, wanted) => {
    const box = torn();
    for (const name of leftovers(box)) fs.rmSync(box.at(name));
    const pack = `${runsOf(box)[0]}/0.pack`;
    const [{ header, content }] = readRecords(pack).records;
    const saved = { header: { ...header, announced: announced || undefined }, content: sourceOf(copyOf(content)) };
    fs.rmSync(pack);
    appendRecords(pack, announced ? [saved, { header: { kind: 'writing', path: header.path, size: 0 } }] : [saved]);
    expect([box.run([command]), box.read('a')]).toMatchObject([{ status: 0, stderr: PUT_BACK }, wanted]);
  });
});
