// An editor asks for code actions at each move of the cursor, so the work on the whole buffer is shared among the
// findings, and is put off until the user chooses where the client allows that.

import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type TextEdit,
} from 'vscode-languageserver';
import type { Finding } from '../core/base/findings.js';
import { groupBy } from '../core/base/group-by.js';
import type { RuleId } from '../core/base/settings.js';
import { type BufferLinter, ENDING_RULES } from './buffer-linter.js';
import { BufferSyntax } from './buffer-syntax.js';
import type { Diagnosed, Diagnosis } from './diagnostics.js';
import { directivesFor } from './directive.js';
import { endingToSet } from './endings.js';
import { FIX_ALL } from './own-protocol.js';
import { inOrder } from './params.js';

export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];

/** A longer menu helps nobody. */
const MAX_FINDINGS = 20;

/** A fix of the whole document: of one rule, or else all that is safe. It travels in an action's `data`. */
export interface WholeFix {
  readonly uri: string;
  readonly rule?: RuleId;
  readonly unsafe?: boolean;
}

interface Offer extends Pick<CodeAction, 'title' | 'isPreferred' | 'command'> {
  /** Offers with the same key are one action, for all their findings. */
  readonly key: string;
  readonly edits: TextEdit[] | WholeFix;
}

export const editsOfWhole = (buffer: BufferLinter, { rule, unsafe = false }: WholeFix): TextEdit[] =>
  rule ? buffer.fixRule(rule, unsafe) : buffer.fix();

/** Undefined unless the client can set the ending, and a fix would change it. */
function endingCommand(buffer: BufferLinter, unsafe = false): Command | undefined {
  const command = buffer.editor.setEndingCommand;
  const ending = command && endingToSet(buffer, unsafe);
  if (!command || !ending) return undefined;
  return { title: `Set the line ending to ${ending.toUpperCase()}`, command, arguments: [buffer.document.uri, ending] };
}

/** The edits of this finding alone, if it has any that can stand alone. */
function ownEdits(buffer: BufferLinter, syntax: BufferSyntax, { fix, line, replacements = [] }: Finding): TextEdit[] {
  const { offsets, text } = syntax;
  const changes = replacements.map(({ from, to, text }) => ({ start: offsets.of(from), end: offsets.of(to), text }));
  const [start, first] = [offsets.startOf(line), changes.at(0)];
  const indentationEnd = start + (/^[ \t]+(?=[^ \t\r\n])/.exec(text.slice(start))?.[0].length ?? -1);
  const reindents = first?.start === start && first.end === indentationEnd;
  // Reindenting may be safe for all lines together and not for one alone.
  const isJudged = reindents && fix === 'safe' && buffer.fileConfig.settings.protect !== false;
  return isJudged && !syntax.allowsIndent(line, first.text) ? [] : buffer.editsOf(changes);
}

function fixOf(buffer: BufferLinter, syntax: BufferSyntax, finding: Finding): Offer | undefined {
  const { rule, message, fix, reason, line, column } = finding;
  const unsafe = fix === 'unsafe';
  const label = unsafe ? ` (unsafe: ${reason})` : '';
  const isPreferred = !unsafe;
  if (buffer.setsEnding && ENDING_RULES.includes(rule)) {
    const command = endingCommand(buffer, unsafe);
    return command && { title: `${command.title}${label}`, key: `ending${label}`, edits: [], command, isPreferred };
  }
  const edits = ownEdits(buffer, syntax, finding);
  if (edits.length > 0)
    return { title: `Fix: ${message}${label}`, key: `${rule} ${line} ${column}`, edits, isPreferred };
  const title = `Fix ${rule} in the whole file${label}`;
  return { title, key: title, edits: { uri: buffer.document.uri, rule, unsafe }, isPreferred };
}

function offersFor(buffer: BufferLinter, diagnosed: readonly Diagnosed[]): (Offer & Diagnosed)[] {
  const syntax = diagnosed.length > 0 ? BufferSyntax.of(buffer) : undefined;
  if (syntax === undefined) return [];
  const findings = diagnosed.map(({ finding }) => finding);
  const directives = directivesFor(buffer, syntax, findings);
  return diagnosed.flatMap((each, at) => {
    const { rule, line, fix } = each.finding;
    const directive = { title: `Disable ${rule} for this line`, key: `${rule} ${line}`, edits: directives[at] };
    const repair = fix === 'none' ? undefined : fixOf(buffer, syntax, each.finding);
    return (repair ? [repair, directive] : [directive]).map((offer) => ({ ...offer, ...each }));
  });
}

export const wants = ({ context }: CodeActionParams, kind: string): boolean =>
  context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;

/** `canResolve`: the client asks for an action's edits when the user chooses it. */
export function codeActions(
  { buffer, diagnosed }: Diagnosis,
  params: CodeActionParams,
  canResolve: boolean,
): CodeAction[] {
  const { uri } = buffer.document;
  const actions: CodeAction[] = [];
  const add = (action: CodeAction, given: Offer['edits'], isPutOff = canResolve): void => {
    if (isPutOff && !Array.isArray(given)) return void actions.push({ ...action, data: given });
    const edits = Array.isArray(given) ? given : editsOfWhole(buffer, given);
    if (edits.length > 0) actions.push({ ...action, edit: { changes: { [uri]: edits } } });
    else if (action.command) actions.push(action);
  };
  // By lines, since the cursor seldom stands on the whitespace itself.
  const { start, end } = inOrder(params.range);
  const isInRange = ({ diagnostic: { range } }: Diagnosed): boolean =>
    range.start.line <= end.line && range.end.line >= start.line;
  const chosen = diagnosed.filter(isInRange).slice(0, MAX_FINDINGS);
  for (const alike of groupBy(offersFor(buffer, chosen), ({ key }) => [key]).values()) {
    const [{ title, isPreferred, command, edits }] = alike;
    const diagnostics = alike.map(({ diagnostic }) => diagnostic);
    add({ title, isPreferred, command, kind: CodeActionKind.QuickFix, diagnostics }, edits);
  }
  // A client that wants no quick fixes is saving, and needs the edits now.
  const isMenu = wants(params, CodeActionKind.QuickFix);
  if (wants(params, FIX_ALL) && (!isMenu || buffer.check().counts.safe > 0))
    add(
      { title: 'Make all safe trimline fixes', kind: FIX_ALL, command: endingCommand(buffer) },
      { uri },
      canResolve && isMenu,
    );
  return actions;
}
