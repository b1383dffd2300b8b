import path from 'node:path';
import { ROOT } from '../../../scripts/support/project.mjs';
import { FIX_ON_SAVE } from './editor.mjs';

const SOURCE =
  'def greet(name):\n    text = """Hello,  \n    world"""\n    line = f"{text} {name}"   \n    return line  \n';
const BARE = {
  'window.commandCenter': false,
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.renderWhitespace': 'trailing',
};

/** Writes the manual's picture: findings and a quick fix on the left, and on the right a fixture. */
export async function picture(_, editor, projectOf) {
  const project = projectOf({ 'greet.py': SOURCE, 'tests/fixtures/input.txt': 'kept  \nas it is \n' });
  const { page } = editor;
  await editor.start(project.folder, { settings: { ...FIX_ON_SAVE, ...BARE } });
  await editor.open(project.at('greet.py'));
  await editor.showsProblems(3);
  await editor.command('View: Close Primary Side Bar');
  await editor.command('View: New Editor Group to the Right');
  await editor.open(project.at('tests/fixtures/input.txt'));
  await editor.showsStatus(/left alone/);
  await editor.command('Notifications: Clear All Notifications');
  await page.setViewportSize({ width: 1000, height: 250 });
  await page.locator('.squiggly-error').first().hover({ force: true });
  await editor.shows('.monaco-hover', /Quick Fix/);
  // The title bar, above the tabs, names the folder.
  const { y } = await page.locator('.part.editor').boundingBox();
  const { width, height } = page.viewportSize();
  await page.screenshot({ path: path.join(ROOT, 'docs/vscode.png'), clip: { x: 0, y, width, height: height - y } });
}
