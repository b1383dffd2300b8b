import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { attempt, noticeOf } from '../fs/errors.js';
import { resolvePath } from '../fs/paths.js';
import { VERSION } from '../version.js';
import { CONFIG_NAMES } from '../walk/config-names.js';
import type { BufferLinter, Editor } from './buffer-linter.js';
import { ACTION_KINDS, codeActions, editsOfWhole, type WholeFix, wants } from './code-actions.js';
import { diagnose } from './diagnostics.js';
import { Documents } from './documents.js';
import { completions, hover, isEditorconfig } from './editorconfig.js';
import { SERVER_EXTRAS } from './own-protocol.js';
import { extrasOf, fieldOf, urisOf } from './params.js';
import { Publisher, textOf } from './publisher.js';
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
  experimental: { trimline: SERVER_EXTRAS },
};

/** How often the files that the client does not watch are looked at. */
const POLL_MS = 500;

/** Answers the client's requests, and keeps the diagnostics of its open documents up to date. */
export class Server {
  private readonly documents = new Documents();
  private readonly editor: Editor = {
    isNeovim: false,
    warn: (warning: Notice): void => this.publisher.tellOnce(warning, MessageType.Warning),
  };
  private readonly workspace: Workspace;
  private readonly publisher: Publisher;
  private poll: NodeJS.Timeout | undefined;
  private areConfigsWatched = false;
  private client: ClientCapabilities | undefined;

  constructor(
    private readonly connection: Connection,
    policy: string | undefined,
  ) {
    this.workspace = new Workspace(this.editor, () => this.publisher.refreshAll(), policy && resolvePath(policy));
    this.publisher = new Publisher(connection, this.documents, this.workspace);
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watchConfigs());
    connection.onDidChangeWatchedFiles(() => this.publisher.refreshAll());
    connection.onDidSaveTextDocument((params) => {
      this.workspace.lookAround(documents.all());
      // A status speaks of the saved file too.
      const uri = fieldOf(params, 'textDocument.uri');
      if (this.publisher.sendsStatus && typeof uri === 'string') this.publisher.refresh(uri);
    });
    connection.onDidOpenTextDocument(({ textDocument }) => {
      documents.open(textDocument);
      this.publisher.refresh(textDocument.uri);
    });
    connection.onDidChangeTextDocument((params) => {
      documents.change(params);
      this.publisher.refresh(params.textDocument.uri);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      documents.close(textDocument.uri);
      this.publisher.refresh(textDocument.uri);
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
    const { status, setEndingCommand } = extrasOf(capabilities);
    this.publisher.sendsStatus = status === true;
    this.editor.setEndingCommand = setEndingCommand;
    const folders = urisOf(workspaceFolders);
    this.workspace.changeFolders(folders.length > 0 ? folders : urisOf([{ uri: rootUri }]));
    // By now the library has set its own handler, which this replaces.
    this.connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      this.workspace.changeFolders(urisOf(event.added), urisOf(event.removed));
      this.publisher.refreshAll();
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

  /** A menu is about the diagnostics on show. The fixes of a save are worked out afresh, as formatting is. */
  private actionsFor(params: CodeActionParams): CodeAction[] {
    const isMenu = wants(params, CodeActionKind.QuickFix);
    return this.withBuffer(params.textDocument, (buffer) => {
      const shown = isMenu
        ? (this.publisher.shownFor(buffer.document.uri) ?? diagnose(buffer))
        : { buffer, diagnosed: [] };
      return codeActions(shown, params, this.canResolve);
    });
  }

  /** A document that is left alone gets an empty answer. */
  private withBuffer<T>(identifier: TextDocumentIdentifier, answer: (buffer: BufferLinter) => T[]): T[] {
    const document = this.documents.get(identifier);
    try {
      const buffer = this.workspace.linterFor(document);
      return buffer instanceof Skip ? [] : answer(buffer);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, textOf(noticeOf(error, document.uri)));
    }
  }
}
