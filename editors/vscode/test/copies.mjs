// Which trimline runs, and that nothing of a workspace does until it is trusted.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { CONFIG, installed, RELEASES } from './projects.mjs';
import { until } from './until.mjs';

/** The attributes of `sub` are only in the index, so git is asked for them, and runs the program that its config names. */
function setUpMonitor(project) {
  project.write({ 'sub/.gitattributes': '*.txt text\n', 'sub/needs-git.txt': 'a\n' });
  project.git('init', '-q');
  project.git('add', 'sub');
  fs.rmSync(project.at('sub/.gitattributes'));
  project.git('config', 'core.fsmonitor', 'echo > monitor-ran; false');
}

export async function trust(t, editor, projectOf) {
  const project = projectOf({
    ...installed('7.0.0'),
    'a.txt': 'a long line \r\n',
    'policy.ini': '[*]\nmax_line_length = 5\n',
    '.vscode/settings.json': { 'trimline.config': 'policy.ini' },
  });
  setUpMonitor(project);
  const markers = () => ['node_modules/trimline/ran', 'monitor-ran'].filter(project.has);
  await editor.start(project.folder, { trusts: false });

  await t.test(
    'untrusted, the bundled server fixes, and neither code nor settings of the workspace count',
    async () => {
      await editor.open(project.at('sub/needs-git.txt'));
      await editor.showsStatus(/not checked|Checked by/);
      await editor.command('trimline: Explain This File');
      await editor.shows('.view-lines', /needs-git\.txt/);
      assert.deepEqual(markers(), []);
      await editor.open(project.at('a.txt'));
      await editor.showsStatus(/Checked by the extension's.*Git is not run/s);
      assert.equal(await editor.saved(project.at('a.txt')), 'a long line\n');
      await editor.showsProblems(0);
    },
  );

  await t.test("once it is trusted, the project's trimline takes over, with git and the policy", async () => {
    await editor.command('Workspaces: Manage Workspace Trust');
    await editor.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await until(() => assert.equal(markers().length, 2));
    await editor.page.keyboard.press('Escape');
    await editor.open(project.at('a.txt'));
    await editor.showsStatus(/Checked by the project's trimline 7\.0\.0/);
    await editor.showsProblems(1);
  });

  await t.test('git is not run for a file outside the workspace', async () => {
    const other = projectOf({});
    setUpMonitor(other);
    fs.renameSync(other.at('sub/needs-git.txt'), other.at('sub/outside.txt'));
    await editor.open(other.at('sub/outside.txt'));
    await editor.showsStatus(/trimline: not checked.*git is not run/s);
    assert.equal(other.has('monitor-ran'), false);
  });
}

export async function releases(t, editor, projectOf) {
  const STORE = 'linked/node_modules/.pnpm/trimline/node_modules/trimline';
  const project = projectOf({
    ...installed('7.1.0', RELEASES.current, STORE),
    'linked/package/linked.txt': 'a \n',
    'plain/plain.txt': 'a \n',
    'plain/old.txt': 'a \n',
    'all.code-workspace': { folders: [{ path: 'linked/package' }, { path: 'plain' }] },
  });
  fs.symlinkSync(project.at(STORE), project.at('linked/node_modules/trimline'));
  const install = (version, release) => project.write(installed(version, release, 'plain/node_modules/trimline'));
  await editor.start(project.at('all.code-workspace'));

  await t.test('each folder has its own trimline, found upwards and through a link', async () => {
    await editor.open(project.at('linked/package/linked.txt'));
    await editor.showsStatus(/Checked by the project's trimline 7\.1\.0/);
    await editor.page.keyboard.insertText('b');
    await editor.open(project.at('plain/plain.txt'));
    await editor.showsStatus(/Checked by the extension's/);
    await editor.showsProblems(2);
  });

  await t.test('a change to a config above the folders holds at once', async () => {
    project.write({ '.editorconfig': `${CONFIG}[linked.txt]\ntrim_trailing_whitespace = false\n` });
    await editor.showsProblems(1);
  });

  await t.test('an install is noticed, and a release without a server gives way to the bundled one', async () => {
    install('0.0.1', RELEASES.withoutServer);
    await until(async () => assert.match(await editor.notifications(), /^trimline: the project's trimline 0\.0\.1.*$/));
    await editor.showsStatus(/Checked by the extension's/);
    assert.equal(await editor.saved(project.at('plain/plain.txt')), 'a\n');
  });

  await t.test('a release that tells no status still fixes', async () => {
    install('0.0.2', RELEASES.withoutStatus);
    await editor.open(project.at('plain/old.txt'));
    await editor.showsStatus(/Served by the project's trimline 0\.0\.2/);
    assert.equal(await editor.saved(project.at('plain/old.txt')), 'a\n');
  });

  await t.test('the restart command starts it again', async () => {
    fs.rmSync(project.at('plain/node_modules/trimline/ran'));
    await editor.command('trimline: Restart');
    await until(() => assert(project.has('plain/node_modules/trimline/ran')));
  });
}
