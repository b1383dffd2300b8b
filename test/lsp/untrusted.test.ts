import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';
import { launch, shownDiagnostics, TRIM } from './client.js';

const NO_GIT = { TRIMLINE_NO_GIT: '1' };
const untrusted = (box) => launch({ ...box, env: { ...box.env, ...NO_GIT } }).initialize();

function committed(files) {
  const box = sandbox(files);
  box.git('init', '-q');
  box.git('add', '.');
  box.exec('git', ['commit', '-qm', 'a'], { env: { GIT_COMMITTER_DATE: '2001-06-01T00:00:00Z' } });
  return box;
}

/** Its attributes are only in the index, so git is asked for them, and then runs what the config names. */
function withMonitor() {
  const box = committed({ '.gitattributes': '*.txt text\n', 'a.txt': 'a\n' });
  fs.rmSync(box.at('.gitattributes'));
  box.git('config', 'core.fsmonitor', 'echo > ran; false');
  return box;
}

test.each([
  ['the server', async (box) => (await launch(box).initialize()).open('a.txt', 'a\n')],
  ['explain', (box) => box.run(['explain', 'a.txt'], { env: box.env })],
])("with TRIMLINE_NO_GIT, %s runs nothing that the repository's config names", async (_, use) => {
  const box = withMonitor();
  await use({ ...box, env: { ...box.env, ...NO_GIT } });
  expect(fs.existsSync(box.at('ran'))).toBe(false);
  await use(box);
  expect(fs.existsSync(box.at('ran'))).toBe(true);
});

test('without git, line endings are judged only where its files tell all', async () => {
  const box = committed({ '.editorconfig': config(TRIM, 'end_of_line = lf'), 'a.txt': 'a\n' });
  const shown = async () => shownDiagnostics(await (await untrusted(box)).open('a.txt', 'a \r\n'));
  // Only Git for Windows knows its system config.
  if (process.platform !== 'win32') expect(await shown()).toHaveLength(2);
  box.write({ '.git/more': '[core]\nautocrlf = true\n' });
  box.git('config', 'include.path', 'more');
  expect(await shown()).toEqual(['0:1-0:2 trim_trailing_whitespace']);
});

test('without git, nothing is fixed where an included config may protect the file', async () => {
  const box = committed({ '.editorconfig': config(TRIM), 'a.txt': 'a \n' });
  const edits = async () => (await untrusted(box)).format('a.txt', 'a \n');
  expect(await edits()).toHaveLength(1);
  box.write({ '.git/more': '[core]\nattributesFile = .git/ours\n', '.git/ours': 'a.txt binary\n' });
  box.git('config', 'include.path', 'more');
  expect([box.paths(), await edits()]).toEqual([[], []]);
});

test("without git, a licence header's year is not taken for wrong", async () => {
  const text = '// Copyright 2001\n\nint a;\n';
  const box = committed({
    '.editorconfig': config('trimline_license_header = true'),
    '.styleguide': 'cppSrcFileInclude {\n  \\.c$\n}\n',
    '.styleguide-license': '// Copyright {year}\n',
    'a.c': text,
  });
  expect(await (await untrusted(box)).format('a.c', text)).toEqual([]);
});
