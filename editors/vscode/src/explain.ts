import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { Disposable, EventEmitter, languages, Uri, ViewColumn, window, workspace } from 'vscode';
import { type Launch, spawnTrimline } from './launch.js';
import type { Servers } from './servers.js';

export const EXPLAIN = 'trimline.explain';

const SCHEME = 'trimline';
const PAGE = Uri.from({ scheme: SCHEME, path: '/trimline explain' });

async function explanationOf(file: string, launch: Launch, cwd: string): Promise<string> {
  const child = spawnTrimline(launch, ['explain', '--', file], cwd);
  const [output, notices] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return output + notices;
}

/** Shows what `trimline explain` prints, in a page that cannot be edited. */
export class Explainer {
  private content = '';
  private readonly changed = new EventEmitter<Uri>();
  private readonly provider: Disposable;

  constructor(private readonly servers: Servers) {
    this.provider = Disposable.from(
      this.changed,
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: (): string => this.content,
      }),
    );
  }

  dispose(): void {
    this.provider.dispose();
  }

  async explainActiveFile(): Promise<void> {
    const document = window.activeTextEditor?.document;
    const server = document && !document.isUntitled ? this.servers.of(document) : undefined;
    if (!document || !server) return void window.showInformationMessage('trimline: open a saved file to explain it.');
    // Only then is it known whether the project's copy works.
    await server.ready();
    const { uri } = document;
    const cwd = server.statusOf(uri)?.root ?? workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? path.dirname(uri.fsPath);
    this.content = await explanationOf(uri.fsPath, server.launch, cwd);
    this.changed.fire(PAGE);
    const page = await languages.setTextDocumentLanguage(await workspace.openTextDocument(PAGE), 'plaintext');
    await window.showTextDocument(page, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }
}
