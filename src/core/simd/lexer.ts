// Loads the lexer, a WebAssembly module with a memory of its own, and runs it over a copy of a text.

import { Buffer } from 'node:buffer';
import lexerBase64 from './lexer.wasm';
import type { Finding, Note } from './lexer-codes.js';

export interface Lexer {
  memory: WebAssembly.Memory;
  allocate(size: number): number;
  useText(address: number, length: number, recordsKinds: boolean): void;
  scanJavaScript(hasJsx: boolean): void;
  scanExpression(): number;
  effort(): number;
  followBackslashes(): number;
  newString(length: number): number;
  newTable(): number;
  newToken(traits: number, ...strings: number[]): number;
  addToken(table: number, token: number, open: number, rank: number): void;
  nextToken(table: number, from: number, limit: number, rival: number): number;
  stopOf(token: number, from: number, depth: number, pause: number): number;
  finding(which: Finding): number;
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

function newString(chars: string): number {
  const address = lexer.newString(chars.length);
  Buffer.from(lexer.memory.buffer).write(chars, address, 'utf16le');
  return address;
}

/** `traits` is a set of `Trait`, and `delimiters` are the other arguments of the kernel's `Token`. It is never freed. */
export const newToken = (traits: number, delimiters: readonly string[]): number =>
  lexer.newToken(traits, ...delimiters.map(newString));

/** Earlier tokens win among those that match at one place. */
export function tableOf(tokens: readonly (readonly [token: number, open: string, rank: number])[]): number {
  const table = lexer.newTable();
  for (const [token, open, rank] of [...tokens].reverse()) lexer.addToken(table, token, newString(open), rank);
  return table;
}

/** Holds one text at a time in the lexer's memory. The lexer frees nothing, so a room at least doubles as it grows. */
export class Room {
  private address = 0;
  private size = 0;
  private held: string | Buffer | undefined;

  /** Returns the lexer, set to read `text` from `from` on. Its offsets count from there. A listener keeps to one text. */
  open(text: string | Buffer, from: number, recordsKinds: boolean, to: Listener): Lexer {
    if (to === listener) return lexer;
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

export const commonRoom = new Room();
