import assert from 'node:assert/strict';
import fs from 'node:fs';
import { until } from './until.mjs';

const TRIMS = { 'files.trimTrailingWhitespace': true };
const TEXT = 'a = 1 \nb = """c \n"""\n';

export async function trimming(t, editor, projectOf) {
  await t.test("the offer puts fix on save in the place of VS Code's trimming, wherever that is set", async () => {
    const project = projectOf({ 'a.py': TEXT, '.vscode/settings.json': { '[python]': TRIMS } });
    const others = { 'source.organizeImports': 'never' };
    const settings = { ...TRIMS, 'files.insertFinalNewline': true, 'editor.codeActionsOnSave': others };
    await editor.start(project.folder, { settings });
    await editor.open(project.at('a.py'));
    await editor.page.getByRole('button', { name: 'Use trimline Instead' }).click();
    await until(() => {
      const user = JSON.parse(fs.readFileSync(editor.userSettings, 'utf8'));
      assert.deepEqual(user['editor.codeActionsOnSave'], { ...others, 'source.fixAll.trimline': 'always' });
      assert.deepEqual([user['files.trimTrailingWhitespace'], user['files.insertFinalNewline']], [false, false]);
      const own = JSON.parse(project.read('.vscode/settings.json'));
      const fixes = { 'editor.codeActionsOnSave': { 'source.fixAll.trimline': 'always' } };
      assert.deepEqual(own, { '[python]': { 'files.trimTrailingWhitespace': false, ...fixes } });
    });
    await editor.open(project.at('a.py'));
    assert.equal(await editor.saved(project.at('a.py')), 'a = 1\nb = """c \n"""\n');
  });

  await t.test('it is not made again, after a reload and in another project', async () => {
    const project = projectOf({ 'a.py': TEXT });
    await editor.start(project.folder, { settings: TRIMS });
    await editor.open(project.at('a.py'));
    await editor.showsStatus(/Checked by/);
    // The offer would have come before the explanation does.
    await editor.command('trimline: Explain This File');
    await editor.shows('.view-lines', /a\.py is checked/);
    assert.doesNotMatch(await editor.notifications(), /trimming/);
  });
}
