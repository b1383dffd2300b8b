import { Disposable, languages, Range, type TextDocument, type TextEdit, workspace } from 'vscode';
import { type CodeAction, CodeActionRequest, DocumentRangeFormattingRequest } from 'vscode-languageclient/node';
import { FIX_ALL } from '../../../src/lsp/own-protocol.js';
import { SCHEMES } from './client.js';
import { endingEdit } from './ending.js';
import type { Servers } from './servers.js';

/**
 * Formats only the languages whose `editor.defaultFormatter` names us. Beside a language's one formatter, a second would
 * have VS Code ask which to use, and format nothing on save until it is told.
 */
export class Formatter {
  private providers: Disposable | undefined;
  private readonly listener: Disposable;

  constructor(
    private readonly servers: Servers,
    private readonly extensionId: string,
  ) {
    const update = (): Promise<void> => this.register();
    this.listener = Disposable.from(
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('editor') && update()),
      workspace.onDidChangeWorkspaceFolders(update),
    );
    void update();
  }

  dispose(): void {
    this.listener.dispose();
    this.providers?.dispose();
  }

  private async register(): Promise<void> {
    const uris = [undefined, ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri)];
    const isChosenFor = (languageId: string): boolean =>
      uris.some((uri) => {
        const chosen = workspace.getConfiguration('editor', { uri, languageId }).get('defaultFormatter');
        return String(chosen).toLowerCase() === this.extensionId;
      });
    const chosen = (await languages.getLanguages()).filter(isChosenFor);
    const selector = chosen.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));
    this.providers?.dispose();
    this.providers = Disposable.from(
      languages.registerDocumentFormattingEditProvider(selector, {
        provideDocumentFormattingEdits: (document) => this.format(document),
      }),
      languages.registerDocumentRangeFormattingEditProvider(selector, {
        provideDocumentRangeFormattingEdits: (document, range) => this.formatRange(document, range),
      }),
    );
  }

  /** By the action that fixes all, since the answer to a formatting request cannot hold the line ending. */
  private async format(document: TextDocument): Promise<TextEdit[]> {
    const client = await this.servers.of(document)?.ready();
    if (client === undefined) return [];
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const range = client.code2ProtocolConverter.asRange(new Range(0, 0, 0, 0));
    const context = { diagnostics: [], only: [FIX_ALL] };
    const actions = await client.sendRequest(CodeActionRequest.type, { textDocument, range, context });
    const { edit, command } = (actions?.[0] ?? {}) as Partial<CodeAction>;
    const edits = await client.protocol2CodeConverter.asTextEdits(edit?.changes?.[textDocument.uri] ?? []);
    return command ? [...edits, endingEdit(command.arguments?.[1])] : edits;
  }

  private async formatRange(document: TextDocument, range: Range): Promise<TextEdit[]> {
    const client = await this.servers.of(document)?.ready();
    if (client === undefined) return [];
    const edits = await client.sendRequest(DocumentRangeFormattingRequest.type, {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
      range: client.code2ProtocolConverter.asRange(range),
      // The protocol demands them, and the server goes by the config instead.
      options: { tabSize: 1, insertSpaces: true },
    });
    return client.protocol2CodeConverter.asTextEdits(edits ?? []);
  }
}
