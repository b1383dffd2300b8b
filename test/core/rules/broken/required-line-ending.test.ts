import { expect, test } from 'vitest';
import { finds, isSilentAbout, messageOf } from './table.js';

finds('required_line_ending', [
  ['entrypoint', '#!/bin/sh\r\nls\r\n', '1:10', '#!/bin/sh\nls\n'],
  ['a.py', '#!/usr/bin/env python3\r\npass\r\n', '1:23', '#!/usr/bin/env python3\npass\n'],
  ['a.sh', '#!/bin/sh\rls\r', '1:10', '#!/bin/sh\nls\n'],
  ['a.sh', '#!/bin/sh\nls\r\npwd\n', '2:3!', '#!/bin/sh\nls\npwd\n'],
  ['a.sh', '#!/bin/sh\r\ncat <<A\nGET /\r\n\r\nA\n', '1:10!', '#!/bin/sh\ncat <<A\nGET /\n\nA\n'],
  ['a.sh', '#!/bin/sh\r\nexit\n\xff\r\n', '1:10!', '#!/bin/sh\nexit\n\xff\n'],
  ['a.sh', '#!/bin/sh\r\ncat <<A\r\nb\r\nA\r\n', '1:10', '#!/bin/sh\ncat <<A\nb\nA\n'],
  ['a.cmd', '#!/bin/sh\r\ngoto a\r\n:a\r\n', '1:10!', '#!/bin/sh\ngoto a\n:a\n'],
  ['a.sh', 'cd a\r\nls\r\n', '1:5!', 'cd a\nls\n'],
  ['a.bat', 'goto end\n:end\n', '1:9!', 'goto end\r\n:end\r\n'],
  ['a.cmd', 'call :go\r\n:go\nexit /b\r\n', '2:4!', 'call :go\r\n:go\r\nexit /b\r\n'],
]);

isSilentAbout([
  ['a.rs', '#![no_std]\r\nfn a() {}\r\n'],
  ['a.pl', '#!/usr/bin/perl -w\r\nprint 1;\r\n'],
  ['a.py', 'pass\r\n'],
  ['a.sh', '#!/bin/sh\n# note\r\nls\n'],
  ['a.sh', "#!/bin/sh\ncat <<'A'\nGET /\r\nA\n"],
  ['a.sh', 'set -o igncr #\r\nls\r\n'],
  ['a.bat', 'echo a\necho b\n'],
  ['a.bat', ':: note\ngoto :eof\n'],
  ['a.bat', 'goto end\r\n:end\r\n'],
  ['a.sh', '#!/bin/sh\r\nls\r\n', { end_of_line: 'crlf' }],
]);

test.each([
  ['#!/bin/sh\r\n', 'will look for /bin/sh\\r'],
  ['#!/usr/bin/env bash\r\n', 'env will look for bash\\r'],
  ['#!/bin/sh -e\r\n', 'the argument -e\\r'],
])('says what becomes of %j', (input, consequence) => {
  expect(messageOf('a.sh', input)).toContain(consequence);
});
