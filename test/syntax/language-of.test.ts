import { expect, test } from 'vitest';
import { languageOf } from '../../src/core/syntax/index.js';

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
  ['Dockerfile-dev', '', 'Dockerfile'],
  ['.env.production', '', 'dotenv'],
  ['.bashrc', '', 'shell'],
  ['PKGBUILD', '', 'shell'],
  ['BUILD', '', 'Starlark'],
  ['build', '', undefined],
  ['rules', '#!/usr/bin/make -f', 'Makefile'],
  ['run', '#!/usr/bin/env -S A=b python3.12 -u', 'Python'],
  ['run', '#! /bin/bash\r', 'shell'],
  ['run.cgi', '#!/usr/bin/perl -w', 'Perl'],
  ['cli.ts', '#!/usr/bin/env node', 'TypeScript'],
  ['a.t', '#!/bin/sh', 'shell'],
  ['de.ts', '<?xml version="1.0"?>', 'XML'],
  ['a.inc', '<?php', 'PHP'],
  ['notes.txt', '', undefined],
  ['constructor', '', undefined],
])('%s starting with %j is %s', (name, firstLine, expected) => {
  expect(languageOf(name, firstLine)?.name).toBe(expected);
});
