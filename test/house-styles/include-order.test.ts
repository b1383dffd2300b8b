import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StyleguideConfig } from '../../src/house-styles/styleguide/config.js';
import { classifierFor } from '../../src/house-styles/styleguide/includes/classify.js';
import { checkIncludeOrder } from '../../src/house-styles/styleguide/includes/order.js';

const groups = 'cppHeaderFileInclude {\n\\.h$\n}\ncppSrcFileInclude {\n\\.cpp$\n}\nincludeOtherLibs {\n^gtest/\n}\n';
const config = new StyleguideConfig('.styleguide', groups, () => {});
const check = (text, file = 'Own.cpp') => checkIncludeOrder(text, classifierFor(file, config), () => {});

/** `|` ends a line, and `+` stands for `#include `. */
const expand = (text) => `${text.replaceAll('|', '\n').replaceAll('+', '#include ')}\n`;

test.each([
  [
    '+"z.h"|+"gtest/gtest.h"|+"map"|+<sys/x.h>|+"stdio.h"|+<x/Own.hpp>|+<Eigen/Core>|int a;',
    '+"x/Own.hpp"||+<stdio.h>|+<sys/x.h>||+<map>||+<Eigen/Core>|+<gtest/gtest.h>||+"z.h"||int a;',
  ],
  ['+"a_b.h"|+"a/z.h"|||+"a.h"|+"B.h"||', '+"B.h"|+"a.h"|+"a/z.h"|+"a_b.h"'],
  ['+<b>|  #include<a> // x|+<b>|+<a>', '+<a> // x|+<a>|+<b>'],
  ['+<b>| // +"a"', '// +<a>|+<b>'],
  ['+<c>|/* why */ +<b>|+<a> /* one|two */', '+<a> /* one|two */|/* why */ +<b>|+<c>'],
  ['+<c>|+"x.cpp" // NOLINT|+<b>|+<a>', '+<c>||+"x.cpp" // NOLINT||+<a>|+<b>'],
  ['+<d>|+<c>|// note|+<b>|+<a>', '+<c>|+<d>||// note|+<b>|+<a>'],
  ['#if A|+<b>|+<a>|#endif', '#if A|+<a>|+<b>||#endif'],
  [
    '+<a>|#ifdef A|+<z.h>||+<y.h>|#else|+<x.h>|#endif|+<b.h>',
    '+<b.h>||#ifdef A|+<y.h>|+<z.h>|#else|+<x.h>|#endif||+<a>',
  ],
  ['+<b>|#ifdef A|+<a>|+<a.h>|#endif|+<c> // NOLINT', '+<b>||#ifdef A|+<a.h>||+<a>|#endif||+<c> // NOLINT'],
  ['#ifdef A|+<a>|#endif|+<c> // NOLINT|+<b>', '+<c> // NOLINT||+<b>||#ifdef A|+<a>|#endif'],
  ['#ifdef A|+<b>|+M||int a;|+<a>|#endif|+<c>', '+<c>||#ifdef A|+<b>|+M||int a;|+<a>|#endif'],
  ['#ifdef A|#if B|+<b>|#endif|+<a>|#endif|+<c>', '+<c>||#ifdef A|#if B|+<b>|#endif|+<a>|#endif'],
  ['+<b>|+<a>|#ifdef A|int a;', '+<a>|+<b>||#ifdef A|int a;'],
  ['/*|+<z>|*/|+<b>|+<a>', '/*|+<z>|*/|+<a>|+<b>'],
  ['// Use:|//   +"z.h"|//   z();||+<b>|+<a>', '// Use:|//   +"z.h"|//   z();||+<a>|+<b>'],
])('sorts %s', (input, output) => {
  expect(check(expand(input))?.text).toBe(expand(output));
  expect(check(expand(output))).toBeUndefined();
});

test.each([
  'void f() {|#ifdef A|  a();||  b();|#endif|}',
  '+<a>||#ifdef A||int a;|||int b;|#endif',
  '#ifdef A|#ifdef B|+<b>|#endif|#else|+<a>|#endif',
  '#ifdef A|+<a>|#endif||#ifdef __cplusplus|extern "C" {|#endif',
  'auto s = R"(|+<b>|+<a>|)";',
  '+M|+<b>|+<a>',
])('leaves %s', (text) => expect(check(expand(text))).toBeUndefined());

test('a header has no related include', () => {
  expect(check(expand('+"Own.h"|+<a>'), 'Own.h')?.text).toBe(expand('+<a>||+"Own.h"'));
});

test.each([
  ['+<b>|+<a>| +"x.cpp"', /x\.cpp/, { line: 3, column: 2 }],
  [`${'#ifdef A|'.repeat(5000)}+<a>${'|#endif'.repeat(5000)}`, /limit of 100/, { line: 101, column: 1 }],
])('has no fix for case %#', (text, message, position) => {
  expect(check(expand(text))).toEqual({ message: expect.stringMatching(message), position });
});

test('sorting loses no line and is stable', () => {
  const pieces = `+<a>|+<b>|+<a> |+<c.h>|+"D.h"|+<n> // NOLINT|// +<e>|+M|#ifdef A|#ifdef B|#if C|#else|#endif|#endif
    ||int a;|// note:|/*|*/|#define X \\`.split(/\s{4}\||\|/);
  const linesOf = (text) => new Set(text.split('\n').flatMap((line) => line.trim() || []));
  const holds = (lines) => {
    const text = expand(lines.join('|'));
    const sorted = check(text)?.text ?? text;
    expect(linesOf(sorted)).toEqual(linesOf(text));
    expect(check(sorted)?.text).toBeUndefined();
  };
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' });
  fc.assert(fc.property(texts, holds), { seed: 8, numRuns: 2000 });
});
