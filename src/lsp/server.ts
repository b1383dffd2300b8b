import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  type Diagnostic,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import { attempt, noticeOf } from '../fs/errors.js';
import { resolvePath } from '../fs/paths.js';
import { VERSION } from '../version.js';
import { CONFIG_NAMES } from '../walk/config-names.js';
import type { BufferLinter } from './buffer-linter.js';
import { ACTION_KINDS, codeActions, editsOfWhole, type WholeFix, wants } from './code-actions.js';
import { type Diagnosis, diagnose } from './diagnostics.js';
import { Documents } from './documents.js';
import { completions, configDiagnostics, hover, isEditorconfig } from './editorconfig.js';
import { urisOf } from './params.js';
import { Workspace } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  // Whole texts, since editors count lines differently around a lone CR, and one misplaced change would stay for good.
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  codeActionProvider: { codeActionKinds: ACTION_KINDS, resolveProvider: true },
  completionProvider: { triggerCharacters: ['='] },
  hoverProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** How often the files that the client does not watch are looked at. */
const POLL_MS = 500;

const textOf = ({ path, line, message }: Notice): string => `${path}${line ? `:${line}` : ''}: ${message}`;

/** Answers the client's requests, and keeps the diagnostics of its open documents up to date. */
export class Server {
  private readonly documents = new Documents();
  private readonly editor = {
    isNeovim: false,
    warn: (warning: Notice): void => this.tellOnce(warning, MessageType.Warning),
  };
  private readonly workspace: Workspace;
  /** The documents whose diagnostics are due. */
  private readonly stale = new Set<string>();
  /** What each document's diagnostics came from, until they are due again. */
  private readonly diagnoses = new Map<string, Diagnosis>();
  /** What the user has been told since the configs last changed. */
  private readonly told = new Set<string>();
  private poll: NodeJS.Timeout | undefined;
  private areConfigsWatched = false;
  private client: ClientCapabilities | undefined;

  constructor(
    private readonly connection: Connection,
    policy: string | undefined,
  ) {
    this.workspace = new Workspace(this.editor, () => this.refreshAll(), policy && resolvePath(policy));
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watchConfigs());
    connection.onDidChangeWatchedFiles(() => this.refreshAll());
    connection.onDidSaveTextDocument(() => this.workspace.lookAround(documents.all()));
    connection.onDidOpenTextDocument(({ textDocument }) => {
      documents.open(textDocument);
      this.refresh(textDocument.uri);
    });
    connection.onDidChangeTextDocument((params) => {
      documents.change(params);
      this.refresh(params.textDocument.uri);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      documents.close(textDocument.uri);
      this.refresh(textDocument.uri);
    });

    connection.onDocumentFormatting(({ textDocument }) => this.withBuffer(textDocument, (buffer) => buffer.fix()));
    connection.onDocumentRangeFormatting(({ textDocument, range }) =>
      this.withBuffer(textDocument, (buffer) => buffer.fixRange(range)),
    );
    connection.onCodeAction((params) => this.actionsFor(params));
    connection.onCodeActionResolve((action) => {
      const fix: WholeFix | undefined = action.data;
      if (!fix) return action;
      const edits = this.withBuffer(fix, (buffer) => editsOfWhole(buffer, fix));
      return { ...action, edit: { changes: { [fix.uri]: edits } } };
    });
    connection.onCompletion(({ textDocument, position }) => {
      const document = documents.get(textDocument);
      return isEditorconfig(document) ? completions(document, position) : [];
    });
    connection.onHover(({ textDocument, position }) => {
      const document = documents.get(textDocument);
      return isEditorconfig(document) ? hover(document, position) : undefined;
    });
    connection.listen();
  }

  private get canResolve(): boolean {
    const { dataSupport, resolveSupport } = this.client?.textDocument?.codeAction ?? {};
    return (
      dataSupport === true && Array.isArray(resolveSupport?.properties) && resolveSupport.properties.includes('edit')
    );
  }

  private initialize({ capabilities, clientInfo, workspaceFolders, rootUri }: InitializeParams): InitializeResult {
    this.client = capabilities;
    this.editor.isNeovim = clientInfo?.name === 'Neovim';
    const folders = urisOf(workspaceFolders);
    this.workspace.changeFolders(folders.length > 0 ? folders : urisOf([{ uri: rootUri }]));
    // By now the library has set its own handler, which this replaces.
    this.connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      this.workspace.changeFolders(urisOf(event.added), urisOf(event.removed));
      this.refreshAll();
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: 'trimline', version: VERSION } };
  }

  private watchConfigs(): void {
    if (this.poll) return;
    const look = (): void => this.workspace.lookAround(this.documents.all(), this.areConfigsWatched);
    // What cannot be looked at is reported when its document is checked.
    this.poll = setInterval(() => attempt(look), POLL_MS).unref();
    if (!this.client?.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = CONFIG_NAMES.map((name) => ({ globPattern: `**/${name}` }));
    this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).then(
      () => {
        this.areConfigsWatched = true;
      },
      () => undefined,
    );
  }

  private refreshAll(): void {
    this.told.clear();
    for (const { uri } of this.documents.all()) this.refresh(uri);
  }

  /** Waits only for the messages that have already come, so that a burst of changes is linted once. */
  private refresh(uri: string): void {
    this.diagnoses.delete(uri);
    if (this.stale.has(uri)) return;
    this.stale.add(uri);
    setTimeout(() => {
      const document = this.documents.find(uri);
      const diagnostics = document ? this.diagnosticsOf(document) : [];
      // Not before, or a change of config that this very check notices would have it run again.
      this.stale.delete(uri);
      void this.connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
    });
  }

  private diagnosticsOf(document: TextDocument): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    try {
      if (isEditorconfig(document)) diagnostics.push(...configDiagnostics(document));
      const buffer = this.workspace.linterFor(document);
      if (buffer === undefined) return diagnostics;
      const diagnosis = diagnose(buffer);
      this.diagnoses.set(document.uri, diagnosis);
      diagnostics.push(...diagnosis.diagnosed.map(({ diagnostic }) => diagnostic));
    } catch (error) {
      this.tellOnce(noticeOf(error, document.uri), MessageType.Error);
    }
    return diagnostics;
  }

  /** A menu is about the diagnostics on show. The fixes of a save are worked out afresh, as formatting is. */
  private actionsFor(params: CodeActionParams): CodeAction[] {
    const isMenu = wants(params, CodeActionKind.QuickFix);
    return this.withBuffer(params.textDocument, (buffer) => {
      const shown = isMenu ? (this.diagnoses.get(buffer.document.uri) ?? diagnose(buffer)) : { buffer, diagnosed: [] };
      return codeActions(shown, params, this.canResolve);
    });
  }

  /** An error is shown, and a warning logged. */
  private tellOnce(notice: Notice, type: MessageType): void {
    const message = `trimline: ${textOf(notice)}`;
    if (this.told.has(message)) return;
    this.told.add(message);
    if (type === MessageType.Error)
      void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
    else this.connection.console.warn(message);
  }

  /** A document that is left alone gets an empty answer. */
  private withBuffer<T>(identifier: TextDocumentIdentifier, answer: (buffer: BufferLinter) => T[]): T[] {
    const document = this.documents.get(identifier);
    try {
      const buffer = this.workspace.linterFor(document);
      return buffer ? answer(buffer) : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, textOf(noticeOf(error, document.uri)));
    }
  }
}
