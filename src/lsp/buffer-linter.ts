import type { Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CLEAN, findingCount, type LintResult, ruleFindingCount } from '../core/base/findings.js';
import type { Detail, LintPolicy, RuleScope } from '../core/base/lint-options.js';
import type { Notice } from '../core/base/notices.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { profileOf } from '../core/encoding/profile.js';
import { RULE_IDS, RULE_META } from '../core/properties/index.js';
import { type FileLinter, FileLinters } from '../runner/file-linter.js';
import type { FileConfig } from '../walk/file-config.js';
import { inOrder } from './params.js';
import { type Change, changesBetween, textEditsOf } from './text-edits.js';

/** What one request asks beyond the file's config. */
interface Request extends Pick<LintPolicy, 'unsafe' | 'only' | 'detail'>, Omit<RuleScope, 'settings'> {
  /** The endings are judged and fixed as a file's are. */
  readonly takesEndings?: boolean;
}

const ENCODING_RULES: readonly RuleId[] = ['charset', 'unreadable_encoding'];
export const ENDING_RULES: readonly RuleId[] = ['end_of_line', 'required_line_ending'];

const MISREAD = new Skip('UTF-16 that the editor has opened in another encoding');

/** What the linter needs of the client. */
export interface Editor {
  isNeovim: boolean;
  /** With this it can change a buffer's line ending. */
  setEndingCommand?: string;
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
    readonly editor: Editor,
    private readonly mayFix: boolean,
  ) {
    this.bytes = Buffer.from(document.getText());
  }

  get setsEnding(): boolean {
    return this.editor.setEndingCommand !== undefined;
  }

  get hasWrongEnding(): boolean {
    return ENDING_RULES.some((rule) => ruleFindingCount(this.check(), rule) > 0);
  }

  /** Why the text is left alone, though its path is not. */
  skip(): Skip | undefined {
    const { path, fileConfig, bytes } = this;
    if (findingCount(this.check().counts) > 0) return undefined;
    const linter = this.linterFor({});
    if (linter instanceof Skip) return linter;
    // A check looks for the signs of a foreign file only once it has a finding there.
    return fileConfig.leftAlone ?? new FileLinters({}, this.editor.warn).foreignBy(path, fileConfig, sourceOf(bytes));
  }

  /** `detail` counts at the first call only. */
  check(detail?: Detail): LintResult {
    this.checked ??= this.resultOf(this.bytes, { detail: { ...detail, replacements: true } });
    return this.checked;
  }

  /** What `trimline fix` makes of a file with these bytes. Of the unsafe fixes, it is asked only for the endings. */
  fixedWithEndings(bytes: Buffer, unsafe: boolean): Buffer | undefined {
    const linter = this.linterFor({ takesEndings: true, unsafe, only: unsafe ? ENDING_RULES : undefined }, bytes);
    const fixed = linter instanceof Skip ? linter : linter.checkAndFix(bytes);
    return fixed instanceof Skip ? undefined : fixed.output;
  }

  /** Checks what the buffer would be after an edit, or some lines of that. */
  checkEdited(bytes: Buffer, changedLines?: RuleScope['changedLines']): LintResult {
    return this.resultOf(bytes, { changedLines });
  }

  /** The safe fixes, as small edits. */
  fix(): TextEdit[] {
    this.fixed ??= this.editsFor({}, this.setsEnding ? undefined : this.checked);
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
    if (linter instanceof Skip) return [];
    const fixed = found ? linter.fix(this.bytes, found) : linter.checkAndFix(this.bytes);
    if (fixed instanceof Skip) return [];
    return this.editsOf(changesBetween(this.bytes, fixed.output));
  }

  private resultOf(bytes: Buffer, request: Request): LintResult {
    const linter = this.linterFor({ ...request, takesEndings: this.setsEnding });
    const result = linter instanceof Skip ? linter : linter.check(sourceOf(bytes));
    return result instanceof Skip ? CLEAN : result;
  }

  /**
   * Keeps the rules to what the protocol shows truly. It never shows the encoding. An editor that hides line endings
   * sends LF alone, whatever the file has. One kind of ending throughout is a setting of the editor's, which no edit
   * changes. Only mixed endings are part of the text.
   */
  private linterFor(request: Request, bytes = this.bytes): FileLinter | Skip {
    const { unsafe, only, detail, changedLines, takesEndings, muted: unwanted = [] } = request;
    const { fileConfig } = this;
    const source = sourceOf(bytes);
    const profile = profileOf(source, fileConfig.settings);
    if (profile instanceof Skip) return profile;
    if (profile.wide) return MISREAD;
    const { cr = 0, lf = 0, crlf = 0 } = profile.endingCounts ?? {};
    const hidden: RuleId[] = [...ENCODING_RULES, ...(cr === 0 && !takesEndings ? ENDING_RULES : [])];
    const unfixedEndings = takesEndings || (crlf > 0 && lf > crlf) ? [] : ENDING_RULES;
    const reportOnly = this.mayFix ? unfixedEndings : RULE_IDS;
    const muted = [...(fileConfig.muted ?? []), ...hidden, ...unwanted];
    const linters = new FileLinters({ unsafe, only, detail, reportOnly }, this.editor.warn);
    return linters.for(this.path, { ...fileConfig, muted, changedLines }, source);
  }
}
