import type { Readable } from 'node:stream';
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ExitNotification,
  Message,
  type NotificationMessage,
} from 'vscode-languageserver-protocol/node';

const HEADER_END = '\r\n\r\n';
const EXIT: NotificationMessage = { jsonrpc: '2.0', method: ExitNotification.method };

/**
 * Cuts a stream into messages. The library's reader never finds the next message after a bad header, since it takes
 * the bad one's body for the start of a header's name. This one looks for the length anywhere before the blank line.
 */
export class MessageReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  private bodyLength: number | undefined;

  constructor(private readonly input: Readable) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    this.input.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      while (this.bodyLength === undefined ? this.readHeader() : this.readBody(this.bodyLength, deliver));
    });
    // As a message, the end of the input waits its turn behind the requests that came before it.
    for (const event of ['end', 'error']) this.input.on(event, () => deliver(EXIT));
    return Disposable.create(() => this.input.removeAllListeners('data'));
  }

  private joined(): Buffer {
    if (this.chunks.length !== 1) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0];
  }

  private take(length: number): string {
    const bytes = this.joined();
    this.chunks = [bytes.subarray(length)];
    this.size -= length;
    return bytes.toString('utf8', 0, length);
  }

  private readHeader(): boolean {
    const end = this.joined().indexOf(HEADER_END);
    if (end < 0) return false;
    const length = /content-length:[ \t]*(\d+)[ \t]*\r\n/i.exec(this.take(end + HEADER_END.length))?.[1];
    if (length === undefined) this.fireError(new Error('the header has no valid Content-Length'));
    else this.bodyLength = Number(length);
    return true;
  }

  private readBody(length: number, deliver: DataCallback): boolean {
    if (this.size < length) return false;
    this.bodyLength = undefined;
    try {
      const message: Message = JSON.parse(this.take(length));
      // No request can be cancelled once it has begun, and the library throws at a cancellation without an id.
      if (!Message.isNotification(message) || message.method !== '$/cancelRequest') deliver(message);
    } catch (error) {
      this.fireError(error);
    }
    return true;
  }
}
