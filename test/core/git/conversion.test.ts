import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Notices } from '../../../src/core/base/notices.js';
import { toBlob, toWorkingFile } from '../../../src/core/git/conversion.js';
import { statsOf } from '../../../src/core/git/text-stats.js';
import { withSlashes } from '../../../src/fs/paths.js';
import { Folders } from '../../../src/walk/folders.js';
import { bytes, SEEDED, shown } from '../../support/core.js';
import { sandbox } from '../../support/sandbox.js';

const textOf = (...parts) => fc.array(fc.constantFrom('a', 'b'.repeat(127), ...parts), { maxLength: 8 });
const anyText = fc
  .oneof(
    textOf('\n'),
    textOf('\r\n'),
    textOf('\n', '\r\n'),
    textOf('\n', '\r\n', '\r'),
    textOf('\n', '\r\n', '\0', '\x01', '\v', '\f', '\x1a', '\x1b', '\x7f', '\xe9'),
  )
  .map((parts) => parts.join(''));
const anyAttributes = fc
  .tuple(
    fc.constantFrom('', '', 'text', 'text=auto', 'text=auto', '-text', '!text', 'binary', 'text=input', 'text=other'),
    fc.constantFrom('', '', '', '', 'crlf', '-crlf', 'crlf=input'),
    fc.constantFrom('', '', 'eol=lf', 'eol=crlf', 'eol=CRLF', '-eol'),
  )
  .map((words) => words.join(' '));
const anyFiles = fc.array(fc.record({ attributes: anyAttributes, blob: anyText, edit: anyText }), {
  minLength: 100,
  maxLength: 100,
});

/** As `git ls-files --eol` says it. */
function kindOf(text) {
  const { lf, crlf, looksBinary } = statsOf([bytes(text)]);
  return looksBinary ? '-text' : lf && crlf ? 'mixed' : lf ? 'lf' : crlf ? 'crlf' : 'none';
}

function storedIn(box, names) {
  let rest = box.exec('git', ['cat-file', '--batch=%(objectsize)'], { input: `:${names.join('\n:')}\n` }).bytes;
  return names.map(() => {
    const start = rest.indexOf('\n') + 1;
    const blob = rest.slice(start, start + Number.parseInt(rest, 10));
    rest = rest.slice(start + blob.length + 1);
    return blob;
  });
}

test.each(['false', 'input', 'true'].flatMap((autocrlf) => ['native', 'lf', 'crlf'].map((eol) => [autocrlf, eol])))(
  'the model does what git does with core.autocrlf = %s and core.eol = %s',
  (autocrlf, eol) => {
    const property = fc.property(anyFiles, (files) => {
      const names = files.map((_, index) => `f${String(index).padStart(3, '0')}`);
      const all = (pick) => Object.fromEntries(files.map((file, index) => [names[index], pick(file)]));
      const box = sandbox(all(({ blob }) => blob));
      box.git('init');
      box.git('add', '.');
      box.git('config', 'core.autocrlf', autocrlf);
      box.git('config', 'core.eol', eol);
      box.write({ '.gitattributes': files.map(({ attributes }, index) => `${names[index]} ${attributes}\n`).join('') });
      const folder = new Folders(withSlashes(box.dir), { settings: {} }, new Notices()).at(withSlashes(box.dir));
      const modelled = (convert) =>
        files.map((file, index) => shown(convert(folder.conversions.of(folder.attributesOf(names[index])), file)));

      box.write(all(() => 'gone'));
      box.git('checkout', '--', ...names);
      const checkedOut = modelled((conversion, { blob }) => toWorkingFile(conversion, bytes(blob)));
      expect(names.map(box.read)).toEqual(checkedOut);
      expect(
        [...box.git('ls-files', '--eol').matchAll(/^i\/(\S+) +w\/(\S+)/gm)].map((match) => match.slice(1)),
      ).toEqual(files.map(({ blob }, index) => [kindOf(blob), kindOf(checkedOut[index])]));

      box.write(all(({ edit }) => edit));
      // Without the sizes and times that it has noted, git reads every file.
      box.git('read-tree', box.git('write-tree').trim());
      box.git('add', '--', ...names);
      expect(storedIn(box, names)).toEqual(
        modelled((conversion, { edit, blob }) => toBlob(conversion, bytes(edit), bytes(blob))),
      );
    });
    const seed = SEEDED.seed + autocrlf.length * 7 + eol.length + autocrlf.charCodeAt(0);
    fc.assert(property, { seed, numRuns: Math.ceil(SEEDED.numRuns / 400), endOnFailure: true });
  },
);

test('a CRLF is counted as one where a chunk ends in it', () => {
  expect(statsOf([bytes('a\r'), bytes('\nb\n')])).toMatchObject({ lf: 1, crlf: 1, cr: 0, looksBinary: false });
});
