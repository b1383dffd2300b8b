// Loads the lexer, a WebAssembly module with a memory of its own, and runs it over a copy of a text.

import { Buffer } from 'node:buffer';
import lexerBase64 from './lexer.wasm';
import type { Note } from './lexer-codes.js';

export interface Lexer {
  memory: WebAssembly.Memory;
  allocate(size: number): number;
  useText(address: number, length: number, recordsKinds: boolean): void;
  scanJavaScript(hasJsx: boolean): void;
  scanExpression(): number;
  effort(): number;
}

export interface Listener {
  /** Answers the notes that ask something. It must not run the lexer. */
  take(note: Note, start: number, end: number): unknown;
}

/** The lexer's loads overhang a text by less than this. */
const MARGIN = 64;

let listener: Listener;
const listen: Listener['take'] = (note, start, end): unknown => listener.take(note, start, end);
const compiled = new WebAssembly.Module(Buffer.from(lexerBase64, 'base64'));
const lexer = new WebAssembly.Instance(compiled, { text: { listen } }).exports as unknown as Lexer;

/** Holds one text at a time in the lexer's memory. The lexer frees nothing, so a room at least doubles as it grows. */
export class Room {
  private address = 0;
  private size = 0;
  private held: string | Buffer | undefined;

  /** Returns the lexer, set to read `text` from `from` on. Its offsets count from there. */
  open(text: string | Buffer, from: number, recordsKinds: boolean, to: Listener): Lexer {
    if (text.length + MARGIN > this.size) {
      this.size = Math.max(text.length + MARGIN, 2 * this.size);
      this.address = lexer.allocate(this.size);
    }
    if (typeof text !== 'string') new Uint8Array(lexer.memory.buffer).set(text, this.address);
    else if (text !== this.held) Buffer.from(lexer.memory.buffer).write(text, this.address, 'latin1');
    this.held = text;
    listener = to;
    lexer.useText(this.address + from, text.length - from, recordsKinds);
    return lexer;
  }
}
