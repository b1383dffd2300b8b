import type { Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CLEAN, type LintResult } from '../core/base/findings.js';
import type { Detail, LintPolicy, RuleScope } from '../core/base/lint-options.js';
import type { Notice } from '../core/base/notices.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { profileOf } from '../core/encoding/profile.js';
import type { Linter } from '../core/linter/linter.js';
import { RULE_IDS, RULE_META } from '../core/properties/index.js';
import { FileLinters } from '../runner/file-linter.js';
import type { FileConfig } from '../walk/file-config.js';
import { inOrder } from './params.js';
import { type Change, changesBetween, textEditsOf } from './text-edits.js';

/** What one request asks beyond the file's config. */
type Request = Pick<LintPolicy, 'unsafe' | 'only' | 'detail'> & Omit<RuleScope, 'settings'>;

const ENCODING_RULES: readonly RuleId[] = ['charset', 'unreadable_encoding'];
export const ENDING_RULES: readonly RuleId[] = ['end_of_line', 'required_line_ending'];

/** What the linter needs of the client. */
export interface Editor {
  readonly isNeovim: boolean;
  readonly warn: (warning: Notice) => void;
}

/** Checks and fixes one version of an editor's buffer. */
export class BufferLinter {
  readonly bytes: Buffer;
  private checked: LintResult | undefined;
  private fixed: TextEdit[] | undefined;

  constructor(
    readonly document: TextDocument,
    readonly path: string,
    readonly fileConfig: FileConfig,
    private readonly editor: Editor,
  ) {
    this.bytes = Buffer.from(document.getText());
  }

  /** `detail` counts at the first call only. */
  check(detail?: Detail): LintResult {
    this.checked ??= this.resultOf(this.bytes, { detail: { ...detail, replacements: true } });
    return this.checked;
  }

  /** Checks what the buffer would be after an edit, or some lines of that. */
  checkEdited(bytes: Buffer, changedLines?: RuleScope['changedLines']): LintResult {
    return this.resultOf(bytes, { changedLines });
  }

  /** The safe fixes, as small edits. */
  fix(): TextEdit[] {
    this.fixed ??= this.editsFor({}, this.checked);
    return this.fixed;
  }

  fixRule(rule: RuleId, unsafe: boolean): TextEdit[] {
    const { counts, countsByRule } = this.check();
    const isAllThereIs = !unsafe && countsByRule[rule]?.safe === counts.safe;
    return isAllThereIs ? this.fix() : this.editsFor({ only: [rule], unsafe });
  }

  editsOf(changes: readonly Change[]): TextEdit[] {
    return textEditsOf(this.document, changes, this.editor.isNeovim);
  }

  /** The safe fixes of the lines that the range touches, judged apart from the rest, as indentation must be. */
  fixRange(range: Range): TextEdit[] {
    const { start, end } = inOrder(range);
    const nextLine = end.character === 0 && end.line > start.line ? end.line : end.line + 1;
    const reachesEnd = this.document.offsetAt({ line: nextLine, character: 0 }) === this.document.getText().length;
    if (start.line === 0 && reachesEnd) return this.fix();
    const isBeyond = (rule: RuleId): boolean =>
      RULE_META[rule].isFileLevel === true && !(reachesEnd && rule === 'insert_final_newline');
    return this.editsFor({
      changedLines: [{ start: start.line + 1, end: nextLine + 1 }],
      muted: RULE_IDS.filter(isBeyond),
    });
  }

  /** `found` is what a check under the same request came to. */
  private editsFor(request: Request, found?: LintResult): TextEdit[] {
    const linter = this.linterFor(request);
    const fixed = found ? linter?.fix(this.bytes, found) : linter?.checkAndFix(this.bytes);
    if (fixed === undefined || fixed instanceof Skip) return [];
    return this.editsOf(changesBetween(this.bytes, fixed.output));
  }

  private resultOf(bytes: Buffer, request: Request): LintResult {
    const result = this.linterFor(request)?.check(sourceOf(bytes));
    return result === undefined || result instanceof Skip ? CLEAN : result;
  }

  /**
   * Keeps the rules to what the protocol shows truly. It never shows the encoding. An editor that hides line endings
   * sends LF alone, whatever the file has. One kind of ending throughout is a setting of the editor's, which no edit
   * changes. Only mixed endings are part of the text.
   */
  private linterFor({ unsafe, only, detail, changedLines, muted: unwanted = [] }: Request): Linter | undefined {
    const { fileConfig } = this;
    const source = sourceOf(this.bytes);
    const profile = profileOf(source, fileConfig.settings);
    // A buffer that reads as UTF-16 was decoded wrongly by the editor.
    if (profile instanceof Skip || profile.wide) return undefined;
    const { cr = 0, lf = 0, crlf = 0 } = profile.endingCounts ?? {};
    const hidden: RuleId[] = [...ENCODING_RULES, ...(cr === 0 ? ENDING_RULES : [])];
    const reportOnly = crlf > 0 && lf > crlf ? [] : ENDING_RULES;
    const muted = [...(fileConfig.muted ?? []), ...hidden, ...unwanted];
    const linters = new FileLinters({ unsafe, only, detail, reportOnly }, this.editor.warn);
    const linter = linters.for(this.path, { ...fileConfig, muted, changedLines }, source);
    return linter instanceof Skip ? undefined : linter;
  }
}
