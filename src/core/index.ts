// The pure core: bytes and settings in, findings and fixed bytes out. It touches no file and no process, so it also
// runs in a browser. This file is its public face; `Linter` is the way in for the rest of the product.

import { Buffer } from 'node:buffer';
import { asBuffer } from './base/bytes.js';
import { type Finding, findingsOf } from './base/findings.js';
import type { RuleId, SettingsInput } from './base/settings.js';
import { Skip } from './base/skip.js';
import { Linter } from './linter/linter.js';
import type { Sink } from './linter/pipeline.js';
import { StreamFixer } from './linter/stream-fixer.js';
import { parseSettings, ruleNamed } from './properties/index.js';

export type { Ending } from './base/bytes.js';
export { InputError } from './base/errors.js';
export type { FileEdit, Finding, FixKind } from './base/findings.js';
export type { RuleId, Settings, SettingsInput } from './base/settings.js';
export type { UnsafeKind } from './base/unsafe-kinds.js';
export { convertEndings, convertEndingsInBytes, EndingConverter } from './encoding/endings.js';

export interface NormalizeOptions {
  /** A file name, which picks the language whose whitespace is spared. Nothing is read from it. */
  readonly path?: string;
  /** Also make the fixes that can change meaning. */
  readonly unsafe?: boolean;
  readonly reportOnly?: readonly RuleId[];
  /** What `end_of_line = native` means: the platform's under Node, else LF. */
  readonly nativeEnding?: 'lf' | 'crlf';
}

export interface Normalized {
  readonly output: Uint8Array;
  readonly changed: boolean;
  /** What was wrong with the input. */
  readonly findings: readonly Finding[];
  /** The same for warnings, which the rules for broken files and those in `warn_only` give. */
  readonly warnings: readonly Finding[];
  /** What is still wrong with the output. A warning among these has `isWarning`. */
  readonly remaining: readonly Finding[];
  /** Why the input was left alone, if it is not text. */
  readonly skipped?: string;
}

function linterFor(input: SettingsInput, { path, unsafe, reportOnly, nativeEnding }: NormalizeOptions): Linter {
  const settings = parseSettings(input, nativeEnding ?? 'lf');
  return new Linter({ settings, path, unsafe, reportOnly: reportOnly?.map(ruleNamed) });
}

function toBuffer(input: Uint8Array | string): Buffer {
  if (typeof input === 'string') return Buffer.from(input);
  if (!ArrayBuffer.isView(input)) throw new TypeError('expected a Uint8Array or a string');
  return asBuffer(input);
}

/** Checks and fixes bytes in memory; a string stands for its UTF-8. Only the settings given are enforced. */
export function normalize(
  input: Uint8Array | string,
  settings: SettingsInput,
  options: NormalizeOptions = {},
): Normalized {
  const bytes = toBuffer(input);
  const fixed = linterFor(settings, options).checkAndFix(bytes);
  if (fixed instanceof Skip)
    return { output: bytes, changed: false, findings: [], warnings: [], remaining: [], skipped: fixed.reason };
  const { output, found, remaining } = fixed;
  const all = findingsOf(found);
  return {
    output,
    changed: output !== bytes,
    findings: all.filter(({ isWarning }) => !isWarning),
    warnings: all.filter(({ isWarning }) => isWarning),
    remaining: findingsOf(remaining),
  };
}

/** The sink may keep the bytes that it gets. */
export function streamFixerFor(settings: SettingsInput, options: NormalizeOptions, sink: Sink): StreamFixer {
  return new StreamFixer(linterFor(settings, options), (bytes) => sink(Buffer.from(bytes)));
}

/** `normalize` as a web stream. */
export function createWebStream(
  settings: SettingsInput,
  options: NormalizeOptions = {},
): TransformStream<Uint8Array, Uint8Array> {
  let output: TransformStreamDefaultController<Uint8Array>;
  const fixer = streamFixerFor(settings, options, (bytes) => output.enqueue(bytes));
  return new TransformStream<Uint8Array, Uint8Array>({
    start(controller): void {
      output = controller;
    },
    transform: (chunk): void => fixer.write(toBuffer(chunk)),
    flush(): void {
      fixer.end();
    },
  });
}
