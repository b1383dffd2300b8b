import { finds, isSilentAbout } from './table.js';

finds('broken_continuation', [
  ['a.sh', 'cp a \\ \n  b\n', '1:7!', 'cp a \\\n  b\n'],
  ['a.sh', 'ls \\\t\n-l\n', '1:5!', 'ls \\\n-l\n'],
  ['a.sh', 'true &&\\ \nls\n', '1:9!', 'true &&\\\nls\n'],
  ['a.rb', 'a = 1 + \\ \n  2\n', '1:10!', 'a = 1 + \\\n  2\n'],
  ['a.py', 'a = 1 + \\ \n  2\n', '1:10!', 'a = 1 + \\\n  2\n'],
  ['Makefile', 'A = a \\ \n\tb\n', '1:8!', 'A = a \\\n\tb\n'],
  ['a.ps1', 'dir ` \n  -Force\n', '1:6!', 'dir `\n  -Force\n'],
  ['a.bat', 'copy a ^ \r\n  b\r\n', '1:9!', 'copy a ^\r\n  b\r\n'],
  ['a.sh', 'cat <<A\nx\nA \nls\n', '3:2!', 'cat <<A\nx\nA\nls\n'],
  ['a.sh', 'cat <<-A\n  x\n  A\nls\n', '3:1!', 'cat <<-A\n  x\nA\nls\n'],
  ['a.rb', 'a = <<~A\n  x\nA \nb\n', '3:2!', 'a = <<~A\n  x\nA\nb\n'],
]);

isSilentAbout([
  ['a.sh', '# / \\ \nls\n'],
  ['a.sh', "echo '/ \\ \n'\n"],
  ['a.sh', "cat <<'A'\n/ \\ \nA\n"],
  ['a.sh', 'echo a\\\\ \nls\n'],
  ['a.sh', 'ls | tr _ \\ \nls\n'],
  ['a.sh', 'cat <<A\nA \nA\n'],
  ['a.sh', 'cat <<-A\n\tx\n\tA\n'],
  ['a.py', 'a = """\\ \n"""\n'],
  ['a.c', '#define A \\ \n  1\n'],
  ['Dockerfile', 'FROM a\nRUN a \\ \n  b\n'],
  ['a.sh', 'ls | cut -f1 -d\\ \nls\n'],
  ['a.bat', ':: see above ^ \r\ndir\r\n'],
  ['a.md', 'a \\ \nb\n'],
]);
