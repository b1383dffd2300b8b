import fs from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Notices } from '../../src/core/base/notices.js';
import { Walker } from '../../src/walk/walker.js';
import { needs } from '../support/platform.js';
import { dirty, sandbox } from '../support/sandbox.js';

const PARAMETERS = { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 100) };

const DIRECTORIES = ['', 'a/', 'B/', 'a/b/', 'a/b/a/', 'é/', 'B/[a]/', 'a.b/'];
const NAMES = DIRECTORIES.flatMap((directory) =>
  ['C', 'a.c', 'a.cc', 'a.b.c', '#x', 'a b', 'ü'].map((name) => directory + name),
);
const SEGMENTS = String.raw`a b B c a.c A.C é * * ** ** ? ?? *.c *.[bc] *.b.* *.[ab].[cC] [ab] [!a] [[:alpha:]]* a* *a*c \#x [é] [a/b] \[a] a?b`;

const segment = fc.constantFrom(...SEGMENTS.split(' '));
const manyGlobstars = fc.array(fc.constantFrom('**', '**', '**', '**', 'a', 'b', '*', '*.c'), {
  minLength: 5,
  maxLength: 8,
});
const glob = fc
  .tuple(
    fc.constantFrom('', '', '/'),
    fc.oneof({ weight: 6, arbitrary: fc.array(segment, { minLength: 1, maxLength: 3 }) }, manyGlobstars),
    fc.constantFrom('', '', '', '/'),
  )
  .map(([anchor, segments, end]) => anchor + segments.join('/') + end);
const oneEach = (files, line, maxLength) => fc.tuple(...files.map(() => fc.array(line, { maxLength })));

function repository() {
  // The trees hold names that differ only in case.
  needs('case in names');
  const box = sandbox(dirty(...NAMES));
  box.git('init');
  fs.mkdirSync(box.at('../home/.config/git'), { recursive: true });
  for (const [name, value] of Object.entries({ ...box.env, XDG_CONFIG_HOME: '' })) vi.stubEnv(name, value);
  onTestFinished(() => {
    vi.unstubAllEnvs();
  });
  const initial = box.read('.git/config');
  const overrides = { settings: {}, usesEditorconfig: true };
  return {
    ...box,
    walker: (receiver) => new Walker({ cwd: box.dir, overrides }, new Notices(), receiver),
    ask: (args, names = []) => box.exec('git', args, { input: Buffer.from(names.join('\0')) }).stdout.split('\0'),
    prepare(files, lists, ignoresCase) {
      for (const [index, file] of files.entries()) fs.writeFileSync(box.at(file), `${lists[index].join('\n')}\n`);
      box.write({ '.git/config': `${initial}[core]\nignoreCase = ${ignoresCase}\n` });
    },
  };
}

test('the walk takes the files that git lists', () => {
  const box = repository();
  const files = ['.gitignore', 'a/.gitignore', 'B/[a]/.gitignore', '.git/info/exclude', '../home/.config/git/ignore'];
  const line = fc
    .tuple(fc.constantFrom('', '', '!'), glob, fc.constantFrom('', '', ' '))
    .map((parts) => parts.join(''));
  const layout = fc.constantFrom('--index-version=2', '--index-version=4', '--split-index');
  const property = fc.property(
    oneEach(files, line, 4),
    fc.boolean(),
    fc.subarray(NAMES),
    layout,
    (lists, ignoresCase, tracked, flag) => {
      box.prepare(files, lists, ignoresCase);
      fs.rmSync(box.at('.git/index'), { force: true });
      box.ask(['update-index', '--add', flag, '-z', '--stdin'], tracked);
      const listed = box.ask(['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
      const taken = [];
      box.walker({ file: (path) => taken.push(path.slice(box.dir.length + 1)) }).select(['.']);
      expect(taken.sort()).toEqual(listed.filter((name) => name !== '').sort());
    },
  );
  const examples = [
    // Only a `!` pattern tells these folders apart.
    [[['*.c', '!a/b/a.c', '!/a.b.c'], [], [], [], []], false, [], '--index-version=2'],
    // The tracked name begins with the ignored one.
    [[['a.c'], [], [], [], []], false, ['a/a.cc'], '--index-version=2'],
  ];
  fc.assert(property, { ...PARAMETERS, examples });
});

test('attributes are those that git check-attr gives', () => {
  const box = repository();
  const files = ['.gitattributes', 'a/.gitattributes', '.git/info/attributes', '../home/.config/git/attributes'];
  const compared = ['text', 'eol', 'whitespace'];
  const WORDS =
    'text -text !text text=auto eol=lf -whitespace binary -binary !binary one -one one=x two !two other in/valid';
  const words = fc.array(fc.constantFrom(...WORDS.split(' ')), { minLength: 1, maxLength: 3 });
  const subject = fc.oneof(glob, fc.constantFrom('*', '*.c', '"a b"', '[attr]one', '[attr]two', '[attr]binary'));
  const line = fc.tuple(subject, words).map((parts) => parts.flat().join(' '));
  const shown = (value) => ({ true: 'set', false: 'unset', undefined: 'unspecified' })[value] ?? value;
  const property = fc.property(oneEach(files, line, 6), fc.boolean(), (lists, ignoresCase) => {
    box.prepare(files, lists, ignoresCase);
    const { folders } = box.walker();
    const ours = NAMES.flatMap((name) => {
      const [, directory, file] = /^(.*)\/(.*)$/.exec(box.at(name));
      const attributes = folders.at(directory).attributesOf(file);
      return compared.map((attribute) => `${name} ${attribute} ${shown(attributes[attribute]?.value)}`);
    });
    const fields = box.ask(['check-attr', '-z', '--stdin', ...compared], NAMES);
    expect(ours).toEqual(ours.map((_, index) => fields.slice(3 * index, 3 * index + 3).join(' ')));
  });
  fc.assert(property, PARAMETERS);
});
