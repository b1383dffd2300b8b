// What a user does in VS Code, and sees there.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { until } from './until.mjs';

export const FIX_ON_SAVE = { 'editor.codeActionsOnSave': { 'source.fixAll.trimline': 'explicit' } };

const QUIET = {
  'telemetry.telemetryLevel': 'off',
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'security.workspace.trust.startupPrompt': 'always',
  'security.workspace.trust.untrustedFiles': 'open',
  // So that any git that runs is ours.
  'git.enabled': false,
};

const spaced = (text) => text.replaceAll('\u00a0', ' ').replaceAll('\u200b', '');

export class Editor {
  constructor({ origin, page, userSettings }) {
    Object.assign(this, { origin, page, userSettings });
    this.statusItem = page.locator('[id="trimline.trimline.status"]');
    page.setDefaultTimeout(60_000);
    page.on('dialog', (dialog) => dialog.accept());
  }

  /** Opens a folder or a workspace file for the first time, and answers the question about trust. */
  async start(place, { trusts = true, settings = FIX_ON_SAVE } = {}) {
    await this.page.goto('about:blank');
    fs.mkdirSync(path.dirname(this.userSettings), { recursive: true });
    fs.writeFileSync(this.userSettings, JSON.stringify({ ...QUIET, ...settings }));
    const kind = place.endsWith('.code-workspace') ? 'workspace' : 'folder';
    await this.page.goto(`${this.origin}/?${kind}=${encodeURIComponent(place)}`);
    await this.page.getByRole('button', { name: trusts ? /^Yes, I trust/ : /^No, I don't trust/ }).click();
  }

  async pick(typed, label) {
    const input = this.page.locator('.quick-input-box input');
    await until(async () => {
      await this.page.keyboard.press('F1');
      await input.fill(typed, { timeout: 5000 });
      await this.page.locator('.quick-input-list .label-name', { hasText: label }).first().click({ timeout: 5000 });
    });
  }

  command = (title) => this.pick(`>${title}`, title);

  async open(file) {
    await this.pick(file, path.basename(file));
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: path.basename(file) }).waitFor();
    await this.page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
  }

  /** Types a word at the top, so that the file on disk shows when the save is over. Returns what follows that word. */
  async saved(file) {
    await this.page.keyboard.press('Control+Home');
    await this.page.keyboard.insertText('zz');
    await this.page.keyboard.press('Control+s');
    await until(() => assert.match(fs.readFileSync(file, 'utf8'), /^zz/));
    return fs.readFileSync(file, 'utf8').slice('zz'.length);
  }

  async quickFix(title) {
    await until(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('Control+.');
      const focused = this.page.locator('.action-widget .monaco-list-row.focused');
      assert.match(await focused.innerText({ timeout: 3000 }), title);
    });
    await this.page.keyboard.press('Enter');
  }

  async textOf(selector) {
    return spaced((await this.page.locator(selector).allInnerTexts()).join('\n')).trim();
  }

  shows = (selector, pattern) => until(async () => assert.match(await this.textOf(selector), pattern));

  /** The item's text, then its tooltip. */
  showsStatus = (pattern) =>
    until(async () => assert.match(spaced(await this.statusItem.getAttribute('aria-label')), pattern));

  showsProblems = (count) => this.shows('[id="status.problems"]', new RegExp(`^${count}\\s+0$`));

  notifications = () => this.textOf('.notifications-toasts .notification-list-item-message');
}
