import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { Linter } from '../core/linter/linter.js';
import { ProtectedRanges } from '../core/source/protected-ranges.js';
import { Scan } from '../core/source/scan.js';
import type { SourceFile } from '../core/source/source-file.js';
import { Tokens } from '../core/source/tokens.js';
import type { BufferLinter } from './buffer-linter.js';
import { Offsets } from './offsets.js';

/** Where these are restricted, a line is part of a value. Indentation alone is restricted in all of YAML. */
const LINE_EDITS = ['blank', 'trailing'] as const;

/** The language reads the whole buffer to judge one line's new indentation. */
const MAX_INDENT_QUESTIONS = 3;

/** What the language says of a buffer's lines, from one scan that all of a request's quick fixes share. */
export class BufferSyntax {
  readonly offsets: Offsets;
  private readonly ranges: ProtectedRanges;
  private readonly tokens: Tokens;
  private indentQuestions = 0;

  private constructor(
    readonly file: SourceFile,
    readonly text: string,
    bytes: Buffer,
  ) {
    const scan = new Scan(file, bytes.subarray(file.profile.bomLength), file.separator);
    this.offsets = new Offsets(text);
    this.ranges = new ProtectedRanges(scan);
    this.tokens = new Tokens(scan);
  }

  static of({ path, fileConfig, document, bytes }: BufferLinter): BufferSyntax | undefined {
    // Whoever turns protection off still wants no comment inside a string.
    const linter = new Linter({ path, settings: { ...fileConfig.settings, protect: true } });
    const pipeline = linter.pipelineFor(sourceOf(bytes));
    return pipeline instanceof Skip ? undefined : new BufferSyntax(pipeline.file, document.getText(), bytes);
  }

  /** Whether a line that is put above this one would be part of a value, or text between the tags of JSX. */
  beginsInValue(line: number): boolean {
    const start = this.byteOf(line);
    const { lineComment, isProse } = this.file.type;
    const mayBeJsx = lineComment === '//' && !isProse && line > 1 && /<\/|\/>/.test(this.text);
    if (mayBeJsx && this.tokens.kindAt(start - 1) === 'text') return true;
    return LINE_EDITS.some((kind) => this.ranges.against(kind, start));
  }

  /** Whether one line is known to take this indentation while the others keep theirs. */
  allowsIndent(line: number, indentation: string): boolean {
    const { refusesIndents } = this.ranges;
    if (refusesIndents === undefined) return true;
    const indents = new Map([[this.byteOf(line), indentation]]);
    return this.indentQuestions++ < MAX_INDENT_QUESTIONS && refusesIndents(indents) === undefined;
  }

  private byteOf(line: number): number {
    return Buffer.byteLength(this.text.slice(this.offsets.startOf(1), this.offsets.startOf(line)));
  }
}
