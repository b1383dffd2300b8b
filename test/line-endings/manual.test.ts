import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isWine } from '../support/platform.js';
import { CLI, config, ROOT, sandbox } from '../support/sandbox.js';
import { blobOf, cloneOf, MODES, origin, STRICT, statusOf, verdictOf } from './support.js';

const PAGE = fs.readFileSync(path.join(ROOT, 'docs/line-endings.md'), 'utf8');

function follow(box, heading) {
  const section = PAGE.split('\n## ').find((text) => text.startsWith(heading));
  const commands = [...section.matchAll(/```sh\n(.*?)```/gs)].map(([, code]) => code).join('');
  // Under wine the shell is that of Linux, which finds a trimline on its PATH.
  const definition = isWine ? '' : 'trimline() { "$NODE" "$CLI" "$@"; }';
  box.write({ '../commands': `unset GIT_CONFIG_PARAMETERS\n${definition}\n${commands}` });
  // Git has a shell on every system, and runs an alias in it.
  const args = ['-c', 'alias.follow=!sh -ex ../commands', 'follow'];
  const { status, stderr } = box.exec('git', args, { env: { NODE: process.execPath, CLI } });
  expect(status, stderr).toBe(0);
}

test.each([
  ['lf', 'false', 'true'],
  ['crlf', 'true', 'false'],
  [undefined, 'input', 'true'],
])('the commands of the manual cure a team with end_of_line = %s', (ending, leadMode, mateMode) => {
  const mess = origin({
    ...(ending && { '.editorconfig': config(`end_of_line = ${ending}`, 'trim_trailing_whitespace = true') }),
    'a.txt': 'one \r\ntwo\r\nthree\r\n',
    'b.txt': 'a\nb\r\nc\n',
    'c.txt': 'c\n',
    'd.txt': 'd\n',
    'run.sh': '#!/bin/sh\nls\n',
    'make.bat': 'goto a\n:a\n',
  });
  const server = sandbox();
  server.git('clone', '--bare', mess.dir, '.');
  const [lead, mate] = [leadMode, mateMode].map((mode) => cloneOf(server, mode));
  mate.git('switch', '-c', 'my-branch');
  mate.write({ 'a.txt': 'one \r\nTWO\r\nthree\r\n', 'new.txt': 'new\r\n' });
  mate.git('add', '.');
  mate.git('commit', '-m', 'work');
  mate.git('switch', 'main');

  follow(lead, 'Once, in one clone');
  follow(mate, 'In every clone');
  expect([statusOf(mate), mate.read('run.sh')]).toEqual(['', '#!/bin/sh\nls\n']);
  expect(mate.git('blame', '--line-porcelain', 'a.txt').match(/^summary .*/gm)).toEqual(Array(3).fill('summary first'));
  follow(mate, 'On each open branch');
  expect(['a.txt', 'new.txt'].map((name) => blobOf(mate, name))).toEqual(['one\nTWO\nthree\n', 'new\n']);
  for (const mode of MODES) {
    const box = cloneOf(mate, mode);
    expect([statusOf(box), verdictOf(box, STRICT), box.run(['check']).stderr]).toEqual(['', [], '']);
  }
});
