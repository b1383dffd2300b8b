import { expect, test } from 'vitest';
import { checkGuard, guardName } from '../../src/house-styles/styleguide/guard.js';

test.each([
  ['my-repo', 'src/a-b/C.d.h', [], 'MY_REPO_SRC_A_B_C_D_H_'],
  ['r', 'src/inc/a.h', ['src/', 'src/inc/', 'x/'], 'R_A_H_'],
  ['r', 'src/a.h', ['src'], 'R__A_H_'],
  ['.r', 'ß😀.h', [], '_R____H_'],
  ['.r', 'a.h', ['x/'], 'R_A_H_'],
])('the name for %s/%s', (repository, file, roots, name) => expect(guardName(repository, file, roots)).toBe(name));

const old = (body) => `#ifndef OLD\n#define OLD\n${body}#endif\n`;
const guarded = (body) => `#ifndef G_\n#define G_\n${body}#endif  // G_\n`;
const PI = '#ifndef PI\n#define PI 3.14\n#endif\n';

test.each([
  ['#ifndef A\n#define B\n\n#endif /* A */\n\n\n', guarded('\n')],
  [' #ifndef  A // a\n#define A 1\nint a;\n#endif', ' #ifndef  G_ // a\n#define G_ 1\nint a;\n#endif  // G_\n'],
  ['#ifndef A\n#define A\nint a;', '#ifndef G_\n#define G_\nint a;\n'],
  ['#pragma once', '#pragma once\n'],
  [`${PI}#pragma once\n\n`, `${PI}#pragma once\n`],
  [PI + old('int a;\n'), PI + guarded('int a;\n')],
  [old('int a;\n') + PI, guarded('int a;\n') + PI],
  [`/*\n#pragma once\n*/\n${old('')}`, `/*\n#pragma once\n*/\n${guarded('')}`],
  [
    `${old('int a;\n').trim()} // keep this in step with b.h\n`,
    `${guarded('int a;\n')}// keep this in step with b.h\n`,
  ],
  ...[PI, '# if A\n# endif\n', '// #if\n', '/*\n#endif\n*/\n', 'auto s = R"x(\n#endif\n)x";\n', '#pragma once\n'].map(
    (body) => [old(body), guarded(body)],
  ),
])('fixes %j', (input, output) => {
  expect(checkGuard(input, 'G_')?.text).toBe(output);
  expect(checkGuard(output, 'G_')).toBeUndefined();
});

test.each([
  ['', 'G_', /no include guard/],
  ['int a;\n#ifndef A', 'G_', /no include guard/],
  [PI, 'G_', /no include guard/],
  ['#ifndef NOMINMAX\n#define NOMINMAX\n#endif\nint a;\n', 'G_', /no include guard/],
  ['#ifndef MAX\n#define MAX(a) a\n#endif\n', 'G_', /no include guard/],
  ['#ifndef A\n\n#define A\n#endif\n', 'G_', /no include guard/],
  [old('#ifdef OLD\n#endif\n'), 'G_', /other lines use OLD/],
  [old(''), '3D_', /repoRootNameOverride/],
])('reports %j without a fix', (input, name, message) => {
  expect(checkGuard(input, name)).toEqual({
    message: expect.stringMatching(message),
    position: { line: 1, column: 1 },
  });
});
