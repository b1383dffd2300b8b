import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkLicense } from '../../src/house-styles/styleguide/license/header.js';
import { LicenseTemplate } from '../../src/house-styles/styleguide/license/template.js';

const ACME = '// Copyright (c) {year} Acme\n';
const fix = (text, template = ACME) => checkLicense(text, new LicenseTemplate('t', template), '2030')?.text ?? text;
const header = (years) => `// Copyright (c) ${years} Acme\n`;

test.each([
  ['\n  int a;\n', '2030', 'int a;\n'],
  ['// Copyright (c) 2019-2021 Acme\nint a;\n', '2019-2030', 'int a;\n'],
  ['int a;\n// Copyright (c) 2019 Acme\n\n  int b;\n', '2019-2030', 'int a;\n  int b;\n'],
  [
    '// Copyright (c) 2001 Bob\n// Copyright (c) 2019 Acme\n\nint a;\n',
    '2019-2030',
    '// Copyright (c) 2001 Bob\nint a;\n',
  ],
  ['/* Copyright (c) 1998-2005 Acme, Inc. */ int a;\n', '1998-2030', 'int a;\n'],
  ['/*\n * Copyright (c) Acme 2011.\n * All rights reserved.\n */\n\nint a;\n', '2011-2030', 'int a;\n'],
  [
    '/*----*/\n/* Copyright (c) 2011 Acme */\n/* Licensed under the terms in */\n/* the file COPYING. */\n/*----*/\nint a;\n',
    '2011-2030',
    'int a;\n',
  ],
  ['/* Copyright (c) 2011 Acme\n *\n * Parses licence keys.\n */\n', '2011-2030', '/*\n * Parses licence keys.\n */\n'],
  [
    '/*\n * Copyright (c) 2001 Bob\n * Copyright (c) 2011 Acme\n * All rights reserved.\n */\n',
    '2011-2030',
    '/*\n * Copyright (c) 2001 Bob\n * All rights reserved.\n */\n',
  ],
  ['// Copyright (c) 2019 Acme and Bob\n', '2019-2030', '// Copyright (c) 2019 Acme and Bob\n'],
  ...[
    '// Copyright (c) 2001 Bob\n// All rights reserved.\nint a;\n',
    '// Copyright (c) 2001\n// Bob\n',
    '// Copyright (C) 2001 Acme\n',
    '// note\nauto s = "Copyright (c) 2001 Acme";\n',
    'auto s = R"(\n// Copyright (c) 2001 Acme\n)";\n',
    '/* Copyright (c) 2001 Acme\n',
  ].map((text) => [text, '2030', text]),
])('%j', (input, years, body) => {
  const output = `${header(years)}\n${body}`;
  expect(fix(input)).toBe(output);
  expect(fix(output)).toBe(output);
});

test.each([
  [ACME, '', header('2030')],
  ['// C++ [x] $ {year} ^?  \n//\t\n', '// C++ [x] $ 2001 ^?\n//\nint a;', '// C++ [x] $ 2001-2030 ^?\n//\n\nint a;'],
  ['/*{padding}{year}!{padding}*/', '/* 2030! */ int a;', `/*${' '.repeat(35)}2030!${' '.repeat(35)}*/\n\nint a;`],
  ['/*\n    {year}\n\n\n*/', '/*\n\t2001\n\n*/\n', '/*\n    2001-2030\n\n\n*/\n'],
])('with the template %j', (template, input, output) => {
  expect(fix(input, template)).toBe(output);
  expect(fix(output, template)).toBe(output);
});

test.each([
  ['\n', 1],
  ['// a\nCopyright\n', 2],
  ['// a\n/* b\n', 2],
])('the template %j is an error', (template, line) => {
  expect(() => new LicenseTemplate('t', template)).toThrow(expect.objectContaining({ path: 't', line }));
});

test("code, documentation and another holder's notice survive, and the fix is stable", () => {
  const kept = ['int a;', 'Does things.', 'Copyright (c) 2001 Bob'];
  const piece = fc.constantFrom(...kept, 'Copyright (c) 2011 Acme', '// ', '/* ', ' */', '\n', '\n', '\n// ');
  const check = (pieces) => {
    const text = pieces.join('');
    const fixed = fix(text);
    for (const words of kept) expect(fixed.split(words).length).toBe(text.split(words).length);
    expect(fix(fixed)).toBe(fixed);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 12, size: 'max' }), check), { seed: 8, numRuns: 2000 });
});
