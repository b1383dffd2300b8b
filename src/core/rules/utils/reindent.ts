// What the rules that rewrite indentation share.

import { type Range, TAB } from '../../base/bytes.js';
import { type Settings, tabWidthOf } from '../../base/settings.js';
import { findIndents, type Indentation, type IndentQuery, type Tally } from '../../simd/spans.js';
import { type Restriction, stronger, unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { Problem } from '../problem.js';
import type { RuleContext } from '../rule-context.js';
import { BlockComments } from './block-comments.js';
import { continuesComment, widthOf } from './indentation.js';
import { showsNesting, tabWidthByNesting } from './nesting.js';

export const SPACE_BEFORE_TAB = 'a space before a tab in the indentation';

const IN_COMMENT: Restriction = { level: 'spared', reason: 'the layout of a comment' };
const UNKNOWN_WIDTH = unsafeBecause('its tabs are not indent_size wide, so the nesting would change; set tab_width');

export const roundsUp = (settings: Settings): boolean =>
  settings.indent_style === 'tab' && settings.indent_alignment === 'tabs';

type FaultOf = (indentation: Indentation) => string | undefined;

/** Gives lines their indentation in the configured style. Ask of them in order. */
export class Reindenter {
  private knownWidth: number | undefined | null = null;
  private comments: BlockComments | undefined;

  /** With a `step`, that many spaces are one tab, whatever its width. */
  constructor(
    private readonly window: SourceWindow,
    private readonly step?: number,
  ) {}

  /**
   * Reports the indentation that the query finds and `faultOf` has a message for, each with its new one. Only a rule
   * that has a message for all of it can give a `tally`.
   */
  report(context: RuleContext, query: IndentQuery, faultOf: FaultOf, tally?: Tally): void {
    const { protectedRanges, file, layout } = this.window;
    // A language whose indentation is syntax takes all of the changes or none, so it must be shown them first.
    const held: Problem[] = [];
    const indents = new Map<number, string>();
    const visit = (indentation: Indentation): void => {
      const { start, end } = indentation;
      const message = faultOf(indentation);
      if (message === undefined || !context.covers(start)) return;
      const byLanguage = protectedRanges.against('indent', start);
      const text = byLanguage?.level === 'spared' ? undefined : this.restyled(indentation);
      const isSame = text?.length === end - start && text === this.window.text.toString('latin1', start, end);
      const restriction = isSame ? IN_COMMENT : (byLanguage ?? this.hazard);
      const edits = text === undefined ? undefined : [{ start, end, text }];
      const problem = { at: start, end, message, edits, restriction };
      if (protectedRanges.refusesIndents) held.push(problem);
      else context.report(problem);
      const isMade = restriction === undefined || (restriction.level === 'unsafe' && file.options.unsafe);
      if (held.length > 0 && text !== undefined && isMade) indents.set(start, text);
    };
    findIndents(layout, query, visit, tally);
    const refusal = indents.size > 0 ? unsafeBecause(protectedRanges.refusesIndents?.(indents)) : undefined;
    for (const problem of held) context.report({ ...problem, restriction: stronger(problem.restriction, refusal) });
  }

  /** Why the file's lines cannot be reindented by the configured width. */
  private get hazard(): Restriction | undefined {
    return this.window.settings.indent_style === 'tab' && this.ownTabWidth !== undefined ? UNKNOWN_WIDTH : undefined;
  }

  /** Undefined where the settings do not say how. */
  restyled(indentation: Indentation): string | undefined {
    const { text, settings, separator, file } = this.window;
    const tabWidth = tabWidthOf(settings);
    if (tabWidth === undefined || settings.indent_style === undefined) return undefined;
    if (settings.indent_style === 'space') return ' '.repeat(widthOf(text, indentation, this.ownTabWidth ?? tabWidth));
    const { start, end, aligned } = indentation;
    this.comments ??= new BlockComments(text, separator, file.language?.blockComment);
    const comment = this.comments.around(start);
    // What lies beyond the indentation of a comment, or of the line that this one is aligned with, stays as it is.
    const limit = comment ? widthOf(text, comment, tabWidth) : this.step && aligned >= 0 ? aligned : undefined;
    let cut = limit === undefined ? end : start;
    for (let width = 0; cut < end && width < (limit ?? 0); cut++)
      width += text[cut] === TAB ? tabWidth - (width % tabWidth) : 1;
    const own = { start, end: cut };
    return this.inTabs(widthOf(text, own, tabWidth), tabWidth, own) + text.toString('latin1', cut, end);
  }

  private inTabs(width: number, tabWidth: number, indentation: Range): string {
    const unit = this.step ?? tabWidth;
    const leftover = width % unit;
    const keepsLeftover =
      !roundsUp(this.window.settings) ||
      leftover === 0 ||
      (leftover === 1 && continuesComment(this.window, indentation));
    return '\t'.repeat((width - leftover) / unit) + (keepsLeftover ? ' '.repeat(leftover) : '\t');
  }

  /** The width that the file's tabs show, where no `tab_width` is set and `indent_size` would break its nesting. */
  private get ownTabWidth(): number | undefined {
    if (this.knownWidth === null) {
      const { settings, file, isWhole, text } = this.window;
      const { tab_width, indent_size } = settings;
      const mayDiffer = tab_width === undefined && typeof indent_size === 'number' && text.includes(TAB);
      const usual = mayDiffer ? file.language?.tabWidth : undefined;
      const shown =
        mayDiffer && isWhole && showsNesting(file) ? tabWidthByNesting(this.window, indent_size) : undefined;
      this.knownWidth = usual === indent_size ? undefined : (usual ?? shown);
    }
    return this.knownWidth;
  }
}
