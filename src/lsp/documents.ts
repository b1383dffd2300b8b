import {
  type DidChangeTextDocumentParams,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
  type TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { fieldOf, isRange } from './params.js';

const versionOf = (sent: unknown, fallback: number): number => (Number.isInteger(sent) ? Number(sent) : fallback);

/** The open documents. Each change makes a new object, so that what is known of one stays true. */
export class Documents {
  private readonly byUri = new Map<string, TextDocument>();
  /** A change to these could not be applied. An edit of the text from before would land in the wrong place. */
  private readonly outOfStep = new Set<string>();

  all(): TextDocument[] {
    return [...this.byUri.values()];
  }

  /** Undefined unless its text is known. */
  find(uri: string): TextDocument | undefined {
    return this.outOfStep.has(uri) ? undefined : this.byUri.get(uri);
  }

  /** For a request, which gets an error unless the text is known. */
  get({ uri }: TextDocumentIdentifier): TextDocument {
    const document = this.find(uri);
    if (document) return document;
    throw this.outOfStep.has(uri)
      ? new ResponseError(LSPErrorCodes.RequestFailed, `the last change was malformed, so the text is unknown: ${uri}`)
      : new ResponseError(ErrorCodes.InvalidParams, `not an open document: ${uri}`);
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const language = typeof languageId === 'string' ? languageId : '';
    this.byUri.set(uri, TextDocument.create(uri, language, versionOf(version, 0), text));
    this.outOfStep.delete(uri);
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const old = this.byUri.get(uri);
    if (old === undefined) return;
    const document = TextDocument.create(uri, old.languageId, versionOf(version, old.version), old.getText());
    this.byUri.set(uri, document);
    for (const change of [contentChanges].flat()) {
      const [text, range] = [fieldOf(change, 'text'), fieldOf(change, 'range') ?? undefined];
      if (typeof text !== 'string' || !(range === undefined || isRange(range))) this.outOfStep.add(uri);
      else {
        TextDocument.update(document, [range ? { range, text } : { text }], document.version);
        if (!range) this.outOfStep.delete(uri);
      }
    }
  }

  close(uri: string): void {
    this.byUri.delete(uri);
    this.outOfStep.delete(uri);
  }
}
