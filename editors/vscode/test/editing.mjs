import assert from 'node:assert/strict';
import { FIX_ON_SAVE } from './editor.mjs';
import { until } from './until.mjs';

const FIXTURE = 'a \r\nb';
/** A name that would be a flag, an icon and a link. */
const ODD = '-$(bug)[a](command:b)';

export async function editing(t, editor, projectOf) {
  const project = projectOf({
    'a.py': 'a = 1 \nb = """c \n"""',
    'quick.txt': 'a \nb \n',
    'crlf.txt': 'a \r\nb\r\n',
    'quick-crlf.txt': 'a\r\n',
    'lf.bat': 'a\n',
    'test/fixtures/input.txt': FIXTURE,
    'test/fixtures/mixed.txt': 'a\r\nb\nc\n',
    'one-formatter.json': '{"a":1}\n',
    'chosen.md': 'a \r\n',
    'long.txt': 'a long line\n',
    'policy.ini': '[*]\nmax_line_length = 5\n',
    [`${ODD}/.gitattributes`]: '*.txt -text\n',
    [`${ODD}/odd.txt`]: 'a\n',
    [`${ODD}/broken/.editorconfig`]: '[oops\n',
    [`${ODD}/broken/under.md`]: 'a\n',
    '-dash.txt': 'a\n',
    '.vscode/settings.json': '',
  });
  const settings = {
    ...FIX_ON_SAVE,
    '[json]': { 'editor.formatOnSave': true },
    '[markdown]': { 'editor.defaultFormatter': 'trimline.trimline' },
  };
  await editor.start(project.folder, { settings });
  const { page } = editor;
  const saved = (name) => editor.saved(project.at(name));
  const holds = (name, text) => until(() => assert.equal(project.read(name), text));
  async function opened(name, status = /Checked by the extension's trimline \d/) {
    await editor.open(project.at(name));
    await editor.showsStatus(status);
  }

  await t.test('findings show, and a save fixes them but spares a string', async () => {
    await opened('a.py');
    await page.locator('.squiggly-error').first().waitFor();
    assert.equal(await saved('a.py'), 'a = 1\nb = """c \n"""\n');
  });

  await t.test('a quick fix mends one finding', async () => {
    await opened('quick.txt');
    await editor.quickFix(/^Fix: /);
    await editor.shows('.view-lines', /^a\nb$/);
    await editor.command('File: Save without Formatting');
    await holds('quick.txt', 'a\nb \n');
  });

  await t.test('a save sets the line ending, either way', async () => {
    await opened('crlf.txt');
    assert.equal(await saved('crlf.txt'), 'a\nb\n');
    project.write({ '.editorconfig': `${project.read('.editorconfig')}[*.bat]\nend_of_line = crlf\n` });
    await opened('lf.bat');
    assert.equal(await saved('lf.bat'), 'a\r\n');
  });

  await t.test('a quick fix sets the line ending', async () => {
    await opened('quick-crlf.txt');
    await editor.quickFix(/^Set the line ending to LF/);
    await editor.shows('[id="status.editor.eol"]', /^LF$/);
  });

  await t.test('a fixture is said to be left alone, and a save leaves it so', async () => {
    await opened('test/fixtures/input.txt', /trimline: left alone, .*fixture/);
    assert.equal(await saved('test/fixtures/input.txt'), FIXTURE);
    await opened('test/fixtures/mixed.txt', /trimline: mixed line endings; left alone/);
  });

  await t.test("a language's one formatter still formats on save", async () => {
    await opened('one-formatter.json');
    // VS Code's own starts some time after the file opens.
    await until(async () => {
      await page.keyboard.press('Control+s');
      assert.match(project.read('one-formatter.json'), /"a": 1/);
    });
  });

  await t.test('where it is the default formatter, it formats and sets the ending', async () => {
    await opened('chosen.md');
    await editor.command('Format Document');
    await editor.shows('[id="status.editor.eol"]', /^LF$/);
    await editor.command('File: Save without Formatting');
    await holds('chosen.md', 'a\n');
  });

  await t.test('an .editorconfig gets completion', async () => {
    await opened('.editorconfig');
    await page.keyboard.press('Control+End');
    await page.keyboard.type('trimline_allow');
    await page.keyboard.press('Control+Space');
    await editor.shows('.suggest-widget', /trimline_allow_fixes/);
    await editor.command('File: Revert File');
  });

  await t.test('an untitled buffer is checked', async () => {
    await editor.command('File: New Untitled Text File');
    await editor.shows('.tab.active', /Untitled/);
    await editor.showsStatus(/Checked by/);
    await page.keyboard.type('a ');
    await page.locator('.squiggly-error').first().waitFor();
  });

  await t.test('a name stays text in the status item and in a notification', async () => {
    await opened(`${ODD}/odd.txt`, /left alone/);
    await editor.shows('[id="trimline.trimline.status"]', /-\$\(bug\)\[a\]\(command:b\)/);
    await editor.statusItem.hover();
    await editor.shows('.workbench-hover', /-\$\(bug\)\[a\]\(command:b\)/);
    await opened(`${ODD}/broken/under.md`, /trimline: not checked.*\.editorconfig:1/);
    await until(async () => assert.match(await editor.notifications(), /\(command:b\).*\.editorconfig:1/));
    await editor.command('Notifications: Clear All Notifications');
  });

  await t.test('the policy holds as soon as it is set', async () => {
    await opened('.vscode/settings.json');
    await page.keyboard.insertText('{ "trimline.config": "policy.ini" }');
    await page.keyboard.press('Control+s');
    await opened('long.txt');
    await page.locator('.squiggly-error').first().waitFor();
  });

  await t.test('a click on the status item explains the file', async () => {
    await opened('-dash.txt');
    await editor.statusItem.click();
    await editor.shows('.view-lines', /^-dash\.txt is checked.*max_line_length = 5 +policy\.ini:2/ms);
  });
}
