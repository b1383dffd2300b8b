// VS Code's own trimming knows nothing of strings or fixtures. Once, we offer to take its place.

import { ConfigurationTarget, Disposable, type Memento, type TextDocument, type Uri, window, workspace } from 'vscode';
import { FIX_ALL } from '../../../src/lsp/own-protocol.js';
import type { Servers } from './servers.js';

const HAS_OFFERED = 'hasOfferedToReplaceTrimming';
const TRIMMING = ['files.trimTrailingWhitespace', 'files.trimFinalNewlines', 'files.insertFinalNewline'];
const ON_SAVE = 'editor.codeActionsOnSave';
const ACCEPT = 'Use trimline Instead';

const { Global, Workspace, WorkspaceFolder } = ConfigurationTarget;
/** Each settings file, with the names under which `inspect` gives its value for all languages and for one. */
const LEVELS = [
  { target: Global, plain: 'globalValue', byLanguage: 'globalLanguageValue' },
  { target: Workspace, plain: 'workspaceValue', byLanguage: 'workspaceLanguageValue' },
  { target: WorkspaceFolder, plain: 'workspaceFolderValue', byLanguage: 'workspaceFolderLanguageValue' },
] as const;

type Level = (typeof LEVELS)[number];

interface Place {
  readonly key: string;
  readonly level: Level;
  readonly languageId?: string;
}

const settingsFor = (uri: Uri, languageId?: string): ReturnType<typeof workspace.getConfiguration> =>
  workspace.getConfiguration(undefined, languageId ? { uri, languageId } : uri);

/** Wherever the setting is turned on, for any language. */
function placesOf(key: string, uri: Uri): Place[] {
  // With one folder, its settings are the workspace's.
  const levels = LEVELS.filter(({ target }) => target !== WorkspaceFolder || workspace.workspaceFile);
  return [undefined, ...(settingsFor(uri).inspect(key)?.languageIds ?? [])].flatMap((languageId) => {
    const values = settingsFor(uri, languageId).inspect(key);
    // Another extension may turn it on for its language, which only the user's settings can undo.
    const valueAt = ({ target, plain, byLanguage }: Level): unknown =>
      languageId ? (values?.[byLanguage] ?? (target === Global && values?.defaultLanguageValue)) : values?.[plain];
    return levels.filter((level) => valueAt(level) === true).map((level) => ({ key, level, languageId }));
  });
}

/** For the same files as VS Code trimmed there: all, or those of one language. */
async function turnOnFixOnSave({ level, languageId }: Place, uri: Uri): Promise<void> {
  const settings = settingsFor(uri, languageId);
  const values = settings.inspect<string[] | Record<string, unknown>>(ON_SAVE);
  const actions = values?.[languageId ? level.byLanguage : level.plain];
  // As with VS Code's trimming, a save on a change of focus counts too.
  const added = Array.isArray(actions) ? [...new Set([...actions, FIX_ALL])] : { ...actions, [FIX_ALL]: 'always' };
  await settings.update(ON_SAVE, added, level.target, languageId !== undefined);
}

async function offer({ uri }: TextDocument): Promise<void> {
  const places = TRIMMING.flatMap((key) => placesOf(key, uri));
  const keys = [...new Set(places.map(({ key }) => key))].join(', ');
  const files = new Set(places.map(({ level }) => (level.target === Global ? 'user' : 'workspace')));
  const savesAfterDelay = settingsFor(uri).get('files.autoSave') === 'afterDelay';
  const message =
    `VS Code's own trimming also changes strings and fixtures. Turn off ${keys} in your ` +
    `${[...files].join(' and ')} settings, and let trimline fix on save?` +
    (savesAfterDelay ? ' It will fix when you save, and not at an auto save after a delay.' : '');
  if ((await window.showInformationMessage(message, ACCEPT, 'Keep It')) !== ACCEPT) return;
  // First, so that a settings file that cannot be written leaves nobody without trimming.
  for (const place of places) await turnOnFixOnSave(place, uri);
  for (const { key, level, languageId } of places)
    await settingsFor(uri, languageId).update(key, false, level.target, languageId !== undefined);
}

/** Makes the offer at the first file that VS Code would trim, in a workspace whose settings may be written. */
export function watchForTrimming(servers: Servers, memory: Memento): Disposable {
  const look = (): void => {
    const document = window.activeTextEditor?.document;
    if (!document || !workspace.isTrusted || memory.get(HAS_OFFERED)) return;
    if (servers.of(document)?.state !== 'running') return;
    if (!TRIMMING.some((key) => settingsFor(document.uri, document.languageId).get(key))) return;
    void memory.update(HAS_OFFERED, true);
    offer(document).catch((error: unknown) => window.showErrorMessage(`trimline: ${String(error)}`));
  };
  return Disposable.from(
    servers.onDidChange(look),
    window.onDidChangeActiveTextEditor(look),
    workspace.onDidChangeConfiguration(look),
  );
}
