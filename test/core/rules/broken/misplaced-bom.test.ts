import { finds, isSilentAbout } from './table.js';

const BOM = '\xef\xbb\xbf';

finds('misplaced_bom', [
  ['run', `${BOM}#!/bin/sh\n`, '1:1', '#!/bin/sh\n'],
  ['a.ps1', `${BOM}#!/usr/bin/env pwsh\n"\xc3\xa9"\n`, '1:1!', '#!/usr/bin/env pwsh\n"\xc3\xa9"\n'],
  ['a.php', `${BOM}<?php\n`, '1:1!', '<?php\n'],
  ['.env', `${BOM}A=1\n`, '1:1!', 'A=1\n'],
  ['package.json', `${BOM}{}\n`, '1:1!', '{}\n'],
  ['Cargo.toml', `${BOM}a = 1\n`, '1:1!', 'a = 1\n'],
  ['a.bat', `${BOM}@echo off\r\n`, '1:1!', '@echo off\r\n'],
  ['a.py', `a = 1\n${BOM}b = 2\n`, '2:1!', 'a = 1\nb = 2\n'],
  ['a.go', `package a\n// ${BOM}\n`, '2:4!', 'package a\n// \n'],
]);

isSilentAbout([
  ['appsettings.json', `${BOM}{}\n`],
  ['a.cs', `${BOM}class A {}\n`],
  ['a.csproj', `${BOM}<Project />\n`],
  ['a.py', `${BOM}a = "${BOM}"  # ${BOM}\n`],
  ['a.js', `a();\n${BOM}b();\n`],
  ['a.md', `a${BOM}b\n`],
  ['.env', `${BOM}A=1\n`, { charset: 'utf-8-bom' }],
]);
