import { type CodeAction, CodeActionKind, type CodeActionParams, type TextEdit } from 'vscode-languageserver';
import type { Finding } from '../core/base/findings.js';
import type { BufferLinter } from './buffer-linter.js';
import { type Diagnosed, diagnose } from './diagnostics.js';
import { directiveFor } from './directive.js';
import { Offsets } from './offsets.js';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.trimline`;
export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];

/** A finding's actions may each lint the buffer again, and a longer menu helps nobody. */
const MAX_FINDINGS = 20;

interface Offer extends Pick<CodeAction, 'title' | 'isPreferred'> {
  readonly edits: TextEdit[];
}

const isInIndentation = (lineText: string, column: number): boolean => column <= lineText.search(/[^ \t]/);

/** The edits of this finding alone, if it has any that can stand alone. */
function ownEdits(buffer: BufferLinter, finding: Finding): TextEdit[] {
  const { document } = buffer;
  const { rule, fix, replacements = [], line, column } = finding;
  // Reindenting may be safe for all lines together and not for one alone, so the rules are asked again.
  if (fix === 'safe' && isInIndentation(document.getText(document.getLineRange(line - 1)), column)) {
    return buffer.fixRule(rule, { changedLines: [{ start: line, end: line + 1 }] });
  }
  const offsets = new Offsets(document.getText());
  const changes = replacements.map(({ from, to, text }) => ({ start: offsets.of(from), end: offsets.of(to), text }));
  return buffer.editsOf(changes);
}

function fixOf(buffer: BufferLinter, finding: Finding): Offer {
  const { rule, message, fix, reason } = finding;
  const unsafe = fix === 'unsafe';
  const label = unsafe ? ` (unsafe: ${reason})` : '';
  const edits = ownEdits(buffer, finding);
  if (edits.length > 0) return { title: `Fix: ${message}${label}`, edits, isPreferred: !unsafe };
  return {
    title: `Fix ${rule} in the whole file${label}`,
    edits: buffer.fixRule(rule, { unsafe }),
    isPreferred: !unsafe,
  };
}

function offersFor(buffer: BufferLinter, finding: Finding): Offer[] {
  const directive = { title: `Disable ${finding.rule} for this line`, edits: directiveFor(buffer, finding) };
  return finding.fix === 'none' ? [directive] : [fixOf(buffer, finding), directive];
}

export function codeActions(buffer: BufferLinter, { range, context }: CodeActionParams): CodeAction[] {
  const isWanted = (kind: string): boolean =>
    context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
  // By lines, since the cursor seldom stands on the whitespace itself.
  const isInRange = ({ diagnostic: { range: found } }: Diagnosed): boolean =>
    found.start.line <= range.end.line && found.end.line >= range.start.line;
  const actions: CodeAction[] = [];
  const add = ({ edits, ...offer }: Offer, details: Partial<CodeAction>): void => {
    if (edits.length > 0) actions.push({ ...offer, ...details, edit: { changes: { [buffer.document.uri]: edits } } });
  };
  const diagnosed = isWanted(CodeActionKind.QuickFix) ? diagnose(buffer).filter(isInRange) : [];
  for (const { finding, diagnostic } of diagnosed.slice(0, MAX_FINDINGS)) {
    for (const offer of offersFor(buffer, finding))
      add(offer, { kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] });
  }
  if (isWanted(FIX_ALL)) add({ title: 'Make all safe trimline fixes', edits: buffer.fix() }, { kind: FIX_ALL });
  return actions;
}
