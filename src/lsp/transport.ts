// The connection and its life cycle. What the library would drop in silence is answered here with an error.

import type { Readable, Writable } from 'node:stream';
import { type Connection, createConnection, type WatchDog } from 'vscode-languageserver';
import {
  createProtocolConnection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  LogMessageNotification,
  Message,
  type MessageStrategy,
  MessageType,
  type NotificationMessage,
  type ResponseMessage,
  StreamMessageWriter,
} from 'vscode-languageserver-protocol/node';
import { MessageReader } from './message-reader.js';
import { faultOf } from './params.js';

class MessageWriter extends StreamMessageWriter {
  /** Settles once all messages so far are written. */
  flushed: Promise<void> = Promise.resolve();

  /** A client that has left is noticed at the end of the input, so a failed write is no error. */
  override write(message: Message): Promise<void> {
    this.flushed = super.write(message).catch(() => undefined);
    return this.flushed;
  }

  refuse(id: unknown, code: number, message: string): void {
    const knownId = typeof id === 'string' || typeof id === 'number' ? id : null;
    const response: ResponseMessage = { jsonrpc: '2.0', id: knownId, error: { code, message } };
    void this.write(response);
  }

  /** A notification has no answer, so its fault goes to the log. */
  log(fault: string): void {
    const params = { type: MessageType.Error, message: `trimline: ignored ${fault}` };
    const notification: NotificationMessage = { jsonrpc: '2.0', method: LogMessageNotification.method, params };
    void this.write(notification);
  }
}

/** Lets through the messages that are well formed and come between `initialize` and `shutdown`. */
function gate(writer: MessageWriter, watchDog: WatchDog): MessageStrategy {
  let isInitialized = false;
  return {
    handleMessage(message, next): void | Promise<void> {
      if (Message.isResponse(message)) return next(message);
      if (Message.isNotification(message)) {
        const isServing = isInitialized && !watchDog.shutdownReceived;
        if (!isServing && message.method !== ExitNotification.method) return undefined;
        const fault = faultOf(message.method, message.params);
        return fault ? writer.log(fault) : next(message);
      }
      if (!Message.isRequest(message)) {
        const { id }: { id?: unknown } = Object(message);
        return writer.refuse(id, ErrorCodes.InvalidRequest, 'not a request, a response or a notification');
      }
      const { id, method, params } = message;
      const initializes = method === InitializeRequest.method;
      if (!isInitialized && !initializes)
        return writer.refuse(id, ErrorCodes.ServerNotInitialized, 'initialize comes first');
      if (watchDog.shutdownReceived) return writer.refuse(id, ErrorCodes.InvalidRequest, 'already shut down');
      if (isInitialized && initializes) return writer.refuse(id, ErrorCodes.InvalidRequest, 'already initialized');
      const fault = faultOf(method, params);
      if (fault) return writer.refuse(id, ErrorCodes.InvalidParams, fault);
      isInitialized = true;
      return next(message);
    },
  };
}

export function connect(input: Readable, output: Writable): { connection: Connection; exited: Promise<number> } {
  const reader = new MessageReader(input);
  const writer = new MessageWriter(output);
  reader.onError(({ message }) => writer.refuse(null, ErrorCodes.ParseError, message));
  // The client's process is not watched: its death closes the pipe, and from a container its id means nothing.
  const watchDog: WatchDog = { shutdownReceived: false, initialize: (): void => {}, exit: (): void => {} };
  const exited = new Promise<number>((resolve) => {
    watchDog.exit = (code): void => void setImmediate(() => writer.flushed.then(() => resolve(code)));
  });
  const options = { messageStrategy: gate(writer, watchDog) };
  const connection = createConnection((logger) => createProtocolConnection(reader, writer, logger, options), watchDog);
  return { connection, exited };
}
