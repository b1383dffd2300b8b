import { expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';

test('a space after a comma in braces is named with its line', () => {
  const box = sandbox({ '.editorconfig': config('[{*.a, *.b}]', '[{my file,x}]', '[a, b]') });
  expect(box.run(['check'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^warning: \.editorconfig:3: the space before "\*\.b".*\nwarning: \.editorconfig:5: "," is part of the name.*\n$/,
    ),
  });
});

test('--verbose names the path sections that match nothing, where it has seen every file', () => {
  const sections = ['[src/**]', '[scr/**]', '[src]', '[*.none]', '[dist/**]', '[bin/*.dat]'];
  const box = sandbox({
    '.editorconfig': config(...sections),
    '.gitignore': 'dist\n',
    'src/a': '',
    'dist/a': '',
    'bin/a.dat': '\0',
  });
  const warnings = (...args) => box.run(['check', ...args]).stderr.match(/^warning.*/gm) ?? [];
  expect(warnings('--verbose')).toEqual([
    'warning: .editorconfig:4: [scr/**] matches no file',
    'warning: .editorconfig:5: [src] matches no file; a folder is written [src/**]',
  ]);
  expect([warnings(), warnings('--verbose', 'src'), warnings('--verbose', '--exclude', 'bin')]).toEqual([[], [], []]);
});

test('explain names one of our properties that lacks its prefix', () => {
  const box = sandbox({ '.editorconfig': config('max_blank_lines = 1', 'ij_other = 1', '[*.c]', 'condense = x') });
  expect(box.run(['explain', 'a.txt']).stderr).toBe(
    'warning: .editorconfig:3: max_blank_lines has no effect: write trimline_max_blank_lines\n',
  );
});
