import { matcher, parseBuffer } from 'editorconfig';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseConfig } from '../../src/config/config-file.js';
import { plainPatterns } from '../../src/config/plain-glob.js';
import { compileSection } from '../../src/config/section-glob.js';
import { mayMatch } from '../../src/core/base/glob-literals.js';
import { Notices } from '../../src/core/base/notices.js';
import { SEEDED } from '../support/core.js';

const joined = (pieces, maxLength, separator = '') =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const globs = joined(
  ['a', 'b', '.c', '*', '*', '**', '/', '/', '/**/', '{a,b}', '{,a/}', '{*.c,b}', '{a,{b,*}}', '{', ',', '}', ' ', '.'],
  6,
);
const paths = fc.array(joined(['a', 'b', 'ab', 'a.c', '.c', 'b.c', 'a b'], 3, '/'), { minLength: 20, maxLength: 20 });
const nameOf = (path) => path.split('/').at(-1);

test('a plain section matches what the library matches', () => {
  let matches = 0;
  const agrees = (glob, tried) => {
    fc.pre(plainPatterns(glob) !== undefined && glob.trim() === glob);
    const ours = compileSection(glob);
    for (const path of tried) {
      const isMatch = 'key' in matcher({ root: '/p' }, Buffer.from(`[${glob}]\nkey = 1\n`))(`/p/${path}`);
      expect(ours.matches(nameOf(path), `/p/${path}`, 3), path).toBe(isMatch);
      matches += Number(isMatch);
    }
  };
  fc.assert(fc.property(globs, paths, agrees), { ...SEEDED, numRuns: SEEDED.numRuns / 3 });
  expect(matches).toBeGreaterThan(300);
});

test('a file that a section does not single out is matched as any other of its extension', () => {
  const holds = (glob, tried) => {
    const section = compileSection(glob);
    const answers = new Map();
    for (const path of tried.map((each) => `/p/${each}`)) {
      const name = nameOf(path);
      if (name[0] === '.' || section.suspicious.some((literals) => mayMatch(literals, name))) continue;
      const folder = path.slice(0, -name.length);
      const key = `${section.singlesOutFolder(folder, 3) ? folder : ''} ${name.endsWith('.c')}`;
      const answer = section.matches(name, path, 3);
      expect(answers.get(key) ?? answer, path).toBe(answer);
      answers.set(key, answer);
    }
  };
  fc.assert(fc.property(globs, paths, holds), SEEDED);
});

test('a line is read as the library reads it', () => {
  const lines = fc.oneof(
    globs.map((glob) => `[${glob}]`),
    fc
      .tuple(
        joined(['a', 'B', '_', '.', '-'], 3),
        joined([' ', '=', '='], 3),
        joined(['a', 'B', ':', ' ', ',', '*', '/', '#'], 4),
      )
      .map((parts) => parts.join('')),
  );
  const agrees = (line) => {
    const text = `[*]\n${line.trim()}\n[end]\n`;
    const { sections, error } = parseConfig('/p/.editorconfig', text, new Notices());
    fc.pre(error === undefined);
    const ours = sections.map(({ name, assignments }) => [name, assignments.map(({ key, written }) => [key, written])]);
    const theirs = parseBuffer(Buffer.from(text))
      .slice(1)
      .map(([name, values]) => [name, Object.entries(values).map(([key, value]) => [key.toLowerCase(), value])]);
    expect(ours).toEqual(theirs);
  };
  fc.assert(fc.property(lines, agrees), SEEDED);
});
