import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Backup } from '../../src/backup/backup.js';
import { readRecords } from '../../src/backup/pack.js';
import { needs } from '../support/platform.js';
import { dirty, ROOT, runWithFault, sandbox } from '../support/sandbox.js';
import { killAt, runsOf } from './support.js';

const DAMAGED = { status: 2, stderr: expect.stringMatching(/^error: .*damaged.*\n$/) };

function fixed(...names) {
  const box = sandbox(dirty(...names));
  box.run(['fix']);
  return box;
}

function replaceIn(box, name, from, to) {
  const file = path.join(runsOf(box)[0], name);
  const text = fs.readFileSync(file, 'latin1');
  expect(text).toMatch(from);
  fs.writeFileSync(file, text.replace(from, to), 'latin1');
}

/** Calls `visit` once with each bit of the file's first bytes flipped. */
function flipEachBit(file, length, visit) {
  const bytes = fs.readFileSync(file);
  for (let bit = 0; bit < 8 * (length ?? bytes.length); bit++) {
    bytes[bit >> 3] ^= 1 << (bit & 7);
    fs.writeFileSync(file, bytes);
    visit(bit);
    bytes[bit >> 3] ^= 1 << (bit & 7);
  }
}

const firstHeaderOf = (pack) => 4 + fs.readFileSync(pack).readUInt32BE();

test('each flipped bit of a header is damage, and costs no other record', () => {
  const pack = `${runsOf(fixed('a', 'b'))[0]}/0.pack`;
  const second = readRecords(pack).records[1].header;
  flipEachBit(pack, firstHeaderOf(pack), (bit) => {
    const { records, isDamaged } = readRecords(pack);
    expect([bit, isDamaged, records.map(({ header }) => header)]).toEqual([bit, true, [second]]);
  });
});

test('a header of the first release, which has no checksum, is held to its fields', () => {
  const box = sandbox();
  const runs = path.join(ROOT, 'fixtures/backup-format-1/runs');
  fs.cpSync(path.join(runs, fs.readdirSync(runs)[0]), box.dir, { recursive: true });
  const run = new Backup(box.dir);
  const formOf = ({ originals }) => originals.map(({ header }) => [header.kind, header.size, Object.keys(header)]);
  const whole = run.read();
  expect(whole.isDamaged).toBe(false);
  flipEachBit(box.at('0.pack'), firstHeaderOf(box.at('0.pack')), (bit) => {
    const contents = run.read();
    if (!contents.isDamaged) expect([bit, formOf(contents)]).toEqual([bit, formOf(whole)]);
  });
});

test.each([
  ['its kind', '"kind":"file"', '"kind":"fild"'],
  ["a field's name", '"kind"', '"kine"'],
  ['its path', /\/[ab]"/, '/c"'],
])('undo reports a record with damage in %s, and restores the other', (_name, from, to) => {
  const box = fixed('a', 'b');
  replaceIn(box, '0.pack', from, to);
  expect(box.run(['undo', '--list']).stdout).toContain('(damaged)');
  expect(box.run(['undo', '--force'])).toMatchObject(DAMAGED);
  expect(fs.readdirSync(box.dir).map(box.read).sort()).toEqual(['x\n', 'x \n']);
});

test('so it does for a run that was killed', () => {
  needs('renames');
  const box = sandbox(dirty('a'));
  runWithFault(box, killAt('renameSync', 2), ['fix']);
  replaceIn(box, '0.pack', '"kind"', '"kine"');
  expect([box.run(['undo']), box.read('a')]).toMatchObject([DAMAGED, 'x\n']);
});

test.each([
  ['a wrong type', /.*/, '{"done":5,"torn":[],"endedAt":1}'],
  ['a field that is missing', /.*/, '{"done":[],"endedAt":1}'],
  ['no JSON', /.*/, '{"do'],
  ['a flipped bit that says that a file is done', '/a"', '/c"'],
])('an undo.json with %s is damage, and every file is tried again', (_name, from, to) => {
  const box = fixed('a', 'c');
  box.write({ c: 'mine\n' });
  box.run(['undo']);
  box.write({ c: 'x\n' });
  replaceIn(box, 'undo.json', from, to);
  expect([box.run(['undo']), box.read('a'), box.read('c')]).toMatchObject([DAMAGED, 'x \n', 'x \n']);
  expect(box.run(['undo', '--list']).stdout).toContain('(undone)');
});

test.each([
  ['finished', '{"projects":7,"packs":{}}'],
  ['finished', '{"projects":[{"root":null}],"packs":null}'],
  ['run.json', '{"version":[]}'],
])('a %s that holds %s costs nothing', (name, text) => {
  const box = fixed('a');
  replaceIn(box, name, /.*/, text);
  expect([box.run(['undo']), box.read('a')]).toMatchObject([{ status: 0, stderr: '' }, 'x \n']);
});
