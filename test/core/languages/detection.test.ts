import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { allLanguages } from '../../../src/core/languages/catalog/index.js';
import { detectLanguage, languageNamed } from '../../../src/core/languages/index.js';
import { ROOT } from '../../support/sandbox.js';

test.each([
  ['A.PY', '', 'Python'],
  ['config.yml.example', '', 'YAML'],
  ['Makefile.in', '', 'Makefile'],
  ['Makefile.lib', '', 'Makefile'],
  ['Makefile.inc', '', 'Makefile'],
  ['Makefile.s', '', 'Makefile'],
  ['Makefile.PL', '', 'Perl'],
  ['common', '# -*- makefile -*-', 'Makefile'],
  ['makefile.py', '', 'Python'],
  ['Kbuild.include', '', 'Makefile'],
  ['Main.gmk', '', 'Makefile'],
  ['Make.defs', '', 'Makefile'],
  ['Make.linux', '', 'Makefile'],
  ['Make.java', '', 'Java'],
  ['NMakefile', '', 'Makefile'],
  ['a.d', 'obj/a.o a.d: a.c \\', 'Makefile'],
  ['a.d', 'main: main.c', 'Makefile'],
  ['a.d', 'import std.stdio : writeln;', 'D'],
  ['a.d', '// a.d: a module', 'D'],
  ['.config', 'CONFIG_A=y', 'unknown'],
  ['Dockerfile-dev', '', 'Dockerfile'],
  ['.env.production', '', 'dotenv'],
  ['.bashrc', '', 'shell'],
  ['PKGBUILD', '', 'shell'],
  ['BUILD', '', 'Starlark'],
  ['build', '', 'text'],
  ['rules', '#!/usr/bin/make -f', 'Makefile'],
  ['run', '#!/usr/bin/env -S A=b python3.12 -u', 'Python'],
  ['run', '#! /bin/bash\r', 'shell'],
  ['run.cgi', '#!/usr/bin/perl -w', 'Perl'],
  ['cli.ts', '#!/usr/bin/env node', 'TypeScript'],
  ['a.t', '#!/bin/sh', 'shell'],
  ['de.ts', '<?xml version="1.0"?>', 'XML'],
  ['a.inc', '<?php', 'PHP'],
  ['OWNERS', '# a\napprovers: # b\n  - c\n', 'YAML'],
  ['PROJECT', 'domain: a\r\nresources:\r\n- api:\r\n    b: 1\r\n', 'YAML'],
  ['hosts', '---\nall:\n\n  hosts:\n', 'YAML'],
  ['TODO', 'later:\n  do it\n', 'text'],
  ['functions', '# a\r\n\r\nlog_error() {\r\n', 'shell'],
  ['defaults', 'PORT=80\n', 'shell'],
  ['env', '[ -z "$A" ] && return\n', 'shell'],
  ['_tool', '#compdef tool\n', 'shell'],
  ['tool', '# a\n# shellcheck shell=bash\ncomplete -F a b\n', 'shell'],
  ['SETUP', 'First run:\n\nexport A=1\n', 'text'],
  ['TARGETS', '', 'Starlark'],
  ['gitignore', '', 'gitignore'],
  ['notes.txt', '', 'text'],
  ['constructor', '', 'text'],
  ['a.m', '#import <a.h>', 'Objective-C'],
  ['a.m', 'x = 1;\n% a', 'MATLAB'],
  ['a.pl', 'use strict;\n%a = ();', 'Perl'],
  ['a.pl', ':- module(a, []).', 'Prolog'],
  ['a.p6', '#!/usr/bin/perl6', 'Raku'],
  ['a.v', 'module a(b);', 'Verilog'],
  ['a.v', 'Require Import A.', 'Rocq Prover'],
  ['a.v', 'module main\n', 'V'],
  ['a.v', '', 'unknown'],
  ['a.t', 'use Test::More;', 'Perl'],
  ['a.cls', '\\NeedsTeXFormat', 'TeX'],
  ['a.cls', 'VERSION 1.0 CLASS', 'VBA'],
  ['a.cls', 'public class A {', 'Apex'],
  ['a.inc', '', 'unknown'],
  ['a.pp', 'class a {', 'Puppet'],
  ['a.pp', 'unit a;', 'Pascal'],
  ['a.fs', 'let a = 1', 'F#'],
  ['a.fs', '#version 330', 'shader'],
  ['a.raml', '', 'YAML'],
  ['a.tofu', '', 'HCL'],
  ['a.proj', '', 'XML'],
  ['a.rst.txt', '', 'reStructuredText'],
  ['a.dhall', '', 'Dhall'],
  ['a.yaml.gotmpl', '', 'YAML in Go Template'],
  ['run.j2', '#!/bin/sh', 'shell in Jinja'],
  ['a.ftl', '<#if a>\nb = c', 'template'],
  ['LICENSE.txt', '', 'licence'],
  ['LICENSE.md', '', 'Markdown'],
  ['license.js', '', 'JavaScript'],
  ['README.rpm', '', 'text'],
  ['run', '#!/bin/qqq', 'unknown'],
  ['.qqqrc', '', 'unknown'],
  ['.prettierrc', '{', 'JSON'],
  ['.prettierrc', 'semi: true', 'YAML'],
  ['', '', 'text'],
])('%s starting with %j is %s', (name, firstLine, expected) => {
  expect(detectLanguage(name, firstLine).language.name).toBe(expected);
});

test.each([
  ['a.py', '', undefined, 'its extension'],
  ['Rakefile', '', undefined, 'its name'],
  ['a', '#!/bin/sh', undefined, 'its #! line'],
  ['a.ts', '<?xml', undefined, 'its first lines'],
  ['a.py', '#!/bin/sh', 'text', 'trimline_language'],
])('%s starting with %j, declared %s, is known by %s', (name, opening, setting, expected) => {
  expect(detectLanguage(name, opening, setting).chosenBy).toBe(expected);
});

test.each([
  ['BASH', 'shell'],
  ['c++', 'C++'],
  ['csharp', 'C#'],
  ['vimscript', 'Vim script'],
  ['emacs-lisp', 'Lisp'],
  ['yml', 'YAML'],
  ['justfile', 'just'],
  ['constructor', undefined],
])('the value %s names %s', (value, expected) => {
  expect(languageNamed(value)?.name).toBe(expected);
});

test('each entry can be named, and is in the manual', () => {
  const page = fs.readFileSync(`${ROOT}/docs/languages.md`, 'utf8').replace(/\s+/g, ' ');
  for (const { name } of allLanguages()) {
    expect(languageNamed(name.toUpperCase())?.name).toBe(name);
    expect(page).toContain(name);
  }
});

test.each(['extensions', 'names', 'stems', 'interpreters', 'aliases'])(
  'no two entries share one of their %s',
  (key) => {
    const words = allLanguages().flatMap((language) => language[key]?.split(' ') ?? []);
    expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
  },
);

test('the names from linguist are current', () => {
  const check = spawnSync(process.execPath, ['scripts/linguist.mjs', '--check'], { cwd: ROOT, encoding: 'utf8' });
  expect(check).toMatchObject({ status: 0, stderr: '' });
});
