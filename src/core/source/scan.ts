import type { Buffer } from 'node:buffer';
import { CR } from '../base/bytes.js';
import { tabWidthOf } from '../base/settings.js';
import { readingsOf } from '../encoding/double-byte.js';
import { mergeSyntax } from '../languages/toolkit/merge-syntax.js';
import type { ByteScanner, Language, PartialText, Scanner, Syntax } from '../languages/types.js';
import type { SourceFile } from './source-file.js';

const scanners = new Map<Language, Scanner>();

const takesBytes = (scanner: Scanner): scanner is ByteScanner => 'takesBytes' in scanner;

function scannerFor(language: Language): Scanner | undefined {
  const scanner = scanners.get(language) ?? (language.load ?? language.loadForKinds)?.(language);
  if (scanner) scanners.set(language, scanner);
  return scanner;
}

/** The one pass of a language's scanner over a window, which its protected ranges and its tokens share. */
export class Scan {
  private known: Syntax | undefined;
  private recordsKinds = false;

  constructor(
    readonly file: SourceFile,
    readonly text: Buffer,
    readonly separator: number,
    /** Given where the text is one window of several. */
    readonly partial?: PartialText,
  ) {}

  /** The scanner runs at the first question. */
  get syntax(): Syntax {
    this.known ??= this.run();
    return this.known;
  }

  /** Has the pass note kinds too. If it has run without them, it runs again. */
  includeKinds(): void {
    if (!this.recordsKinds) this.known = undefined;
    this.recordsKinds = true;
  }

  /** The text as a scanner takes it: more than one where the bytes fit several double-byte encodings. */
  readings(): string[] {
    const readings = this.decode();
    return this.separator === CR ? readings.map((text): string => text.replaceAll('\r', '\n')) : readings;
  }

  protected decode(): string[] {
    return readingsOf(this.text, this.file.profile, this.file.settings.source_charset);
  }

  private run(): Syntax {
    const { file, partial, recordsKinds } = this;
    const scanner = scannerFor(file.type);
    if (scanner === undefined) return { spans: [] };
    const options = {
      indentStyle: file.settings.indent_style,
      tabWidth: tabWidthOf(file.settings),
      partial,
      recordsKinds,
    };
    if (takesBytes(scanner) && this.separator !== CR && file.profile.firstInvalid < 0)
      return scanner(this.text, options);
    return this.readings()
      .map((text): Syntax => scanner(text, options))
      .reduce(mergeSyntax);
  }
}

/** Reads as a tool that knows of no encoding, to which the second byte of a character may be a backslash. */
export class ByteScan extends Scan {
  protected override decode(): string[] {
    return [this.text.toString('latin1')];
  }
}
