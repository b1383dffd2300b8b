import type { LogOutputChannel } from 'vscode';
import {
  CloseAction,
  CompletionRequest,
  DidChangeWatchedFilesNotification,
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  type DynamicFeature,
  type ErrorHandler,
  HoverRequest,
  type InitializeParams,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
  type ServerOptions,
  type StaticFeature,
} from 'vscode-languageclient/node';
import type { ClientExtras } from '../../../src/lsp/own-protocol.js';
import { SET_ENDING } from './ending.js';

export const SCHEMES = ['file', 'untitled'];

const EXTRAS: ClientExtras = { status: true, setEndingCommand: SET_ENDING };
const LEFT_OUT: readonly string[] = [
  // `formatter.ts` offers these only where the user asks for them.
  DocumentFormattingRequest.method,
  DocumentRangeFormattingRequest.method,
  // VS Code would report no config above or outside the workspace. Without it, the server looks for itself.
  DidChangeWatchedFilesNotification.method,
];
const FOR_CONFIGS: readonly string[] = [CompletionRequest.method, HoverRequest.method];
const CONFIGS = [{ scheme: 'file', pattern: '**/.editorconfig' }];

/** No selector can leave out a folder that lies within another, so each message is asked whom it is for. */
function keepingTo(owns: (uri: string) => boolean): Middleware {
  const isOwn = (params: unknown): boolean => {
    const { textDocument }: { textDocument?: { uri: string } } = Object(params);
    return textDocument === undefined || owns(textDocument.uri);
  };
  return {
    sendNotification: async (type, next, params): Promise<void> => (isOwn(params) ? next(type, params) : undefined),
    // Each request about a document may be answered with null.
    sendRequest: (type, params, token, next) =>
      isOwn(params) ? next(type, params, token) : Promise.resolve(null as never),
  };
}

/** The library's client, for the documents that it `owns`. */
export class Client extends LanguageClient {
  private hasStarted = false;

  constructor(server: ServerOptions, owns: (uri: string) => boolean, log: LogOutputChannel) {
    super('trimline', 'trimline', server, {
      documentSelector: SCHEMES.map((scheme) => ({ scheme })),
      diagnosticCollectionName: 'trimline',
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationFailedHandler: (): boolean => false,
      middleware: keepingTo(owns),
    });
  }

  override async start(): Promise<void> {
    await super.start();
    this.hasStarted = true;
  }

  /** A server that has worked is restarted after a crash. One that never did is not tried again. */
  override createDefaultErrorHandler(maxRestartCount?: number): ErrorHandler {
    const usual = super.createDefaultErrorHandler(maxRestartCount);
    return {
      error: (...args) => usual.error(...args),
      closed: () => (this.hasStarted ? usual.closed() : { action: CloseAction.DoNotRestart }),
    };
  }

  /** To the log alone: the status item shows the trouble, without the library's pop-up at each step of it. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    const method = 'registrationType' in feature ? feature.registrationType.method : '';
    if (LEFT_OUT.includes(method)) return;
    if (FOR_CONFIGS.includes(method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities): void => initialize(capabilities, CONFIGS);
    }
    super.registerFeature(feature);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { trimline: EXTRAS };
  }
}
