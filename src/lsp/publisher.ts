import { type Connection, type Diagnostic, MessageType, ShowMessageNotification } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Notice } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { noticeOf } from '../fs/errors.js';
import { stampOf } from './config-watcher.js';
import { type Diagnosis, diagnose } from './diagnostics.js';
import type { Documents } from './documents.js';
import { configDiagnostics, isEditorconfig } from './editorconfig.js';
import { mixedFileAt } from './endings.js';
import { STATUS_NOTIFICATION, type Status, type Treatment } from './own-protocol.js';
import { pathOfUri } from './uris.js';
import type { Workspace } from './workspace.js';

export const textOf = ({ path, line, message }: Notice): string => `${path}${line ? `:${line}` : ''}: ${message}`;

/** Tells the client what it does not ask for: diagnostics, each document's status, and notices. */
export class Publisher {
  /** The client has asked to hear of each document's status. */
  sendsStatus = false;
  /** The documents whose diagnostics are due. */
  private readonly stale = new Set<string>();
  /** What each document's diagnostics came from, until they are due again. */
  private readonly diagnoses = new Map<string, Diagnosis>();
  /** Each document's saved file, which is read again only when it changes. */
  private readonly saved = new Map<string, { readonly stamp: string; readonly isMixed: boolean }>();
  /** What the user has been told since the configs last changed. */
  private readonly told = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly workspace: Workspace,
  ) {}

  shownFor(uri: string): Diagnosis | undefined {
    return this.diagnoses.get(uri);
  }

  refreshAll(): void {
    this.told.clear();
    for (const { uri } of this.documents.all()) this.refresh(uri);
  }

  /** Waits only for the messages that have already come, so that a burst of changes is linted once. */
  refresh(uri: string): void {
    this.diagnoses.delete(uri);
    if (this.stale.has(uri)) return;
    this.stale.add(uri);
    setTimeout(() => {
      const document = this.documents.find(uri);
      if (!document) this.saved.delete(uri);
      const { diagnostics = [], status } = document ? this.judge(document) : {};
      // Not before, or a change of config that this very check notices would have it run again.
      this.stale.delete(uri);
      void this.connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
      if (status) void this.connection.sendNotification(STATUS_NOTIFICATION, status);
    });
  }

  /** An error is shown, and a warning logged. */
  tellOnce(notice: Notice, type: MessageType): void {
    const message = `trimline: ${textOf(notice)}`;
    if (this.told.has(message)) return;
    this.told.add(message);
    if (type === MessageType.Error)
      void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
    else this.connection.console.warn(message);
  }

  private judge(document: TextDocument): { diagnostics?: Diagnostic[]; status?: Status } {
    const diagnostics: Diagnostic[] = [];
    try {
      if (isEditorconfig(document)) diagnostics.push(...configDiagnostics(document));
      const buffer = this.workspace.linterFor(document);
      if (!(buffer instanceof Skip)) {
        const diagnosis = diagnose(buffer);
        this.diagnoses.set(document.uri, diagnosis);
        diagnostics.push(...diagnosis.diagnosed.map(({ diagnostic }) => diagnostic));
      }
      if (!this.sendsStatus) return { diagnostics };
      const reason = (buffer instanceof Skip ? buffer : buffer.skip())?.reason;
      const status = this.statusOf(document, reason ? { state: 'leftAlone', reason } : { state: 'checked' });
      return { diagnostics, status };
    } catch (error) {
      const notice = noticeOf(error, document.uri);
      this.tellOnce(notice, MessageType.Error);
      if (!this.sendsStatus) return { diagnostics };
      return { diagnostics, status: this.statusOf(document, { state: 'broken', reason: textOf(notice) }) };
    }
  }

  private statusOf(document: TextDocument, treatment: Treatment): Status {
    const { uri } = document;
    const root = this.workspace.rootFor(document);
    return { uri, ...treatment, root, hasMixedEndings: this.isSavedMixed(uri) };
  }

  private isSavedMixed(uri: string): boolean {
    const stamp = stampOf(pathOfUri(uri) ?? '');
    const known = this.saved.get(uri);
    const isMixed = known?.stamp === stamp ? known.isMixed : mixedFileAt(uri) !== undefined;
    this.saved.set(uri, { stamp, isMixed });
    return isMixed;
  }
}
