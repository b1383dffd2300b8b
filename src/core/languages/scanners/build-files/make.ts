import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import type { KindMap } from '../../toolkit/kind-map.js';
import { isEscaped, type Line, lineAt, searchFrom, skipBlanks, skipBlanksBack } from '../../toolkit/lines.js';
import { content, LOST } from '../../toolkit/protections.js';
import type { Protection, ScanOptions, Syntax } from '../../types.js';
import { scanShell } from '../shells/shell.js';
import { RecipeCheck, type StatementKind } from './make-faults.js';

const RECIPE: Protection = { reason: 'the indentation of a Makefile recipe', indent: 'spared' };
const RECIPE_TABS: Protection = { reason: RECIPE.reason, needsTabs: true };
const ONE_SHELL: Protection = content('inside a recipe that one shell runs');
const EMPTY_RECIPE: Protection = {
  reason: 'a tab that gives a rule an empty recipe',
  trailing: 'unsafe',
  blank: 'unsafe',
};
const NOT_A_RECIPE: Protection = { reason: 'a tab would make this line a recipe', indent: 'spared' };
const LEADING_SPACES: Protection = { reason: NOT_A_RECIPE.reason, needsTabs: true };
const VALUE_END: Protection = { reason: 'at the end of a Makefile value', kind: 'value', trailing: 'unsafe' };
const DEFINITION: Protection = { ...content('inside a Makefile define'), needsTabs: true };

const DEFINE = /^[ \t]*(?:(?:override|export|private)[ \t]+){0,3}define[ \t]+[^\s=:+?]/;
const ENDEF = /^ *endef(?:\s|#|$)|^ [ \t]*endef(?:\s|#|$)/;
const CONDITIONAL = /^[ \t]*(?:(ifn?eq|ifn?def|if|\.if\w*)|(\.?endif)|\.?else)(?:[\s(#]|$)/;

/** What no shell command looks like, and so may be an assignment even among recipes. */
const MAKE_ASSIGNMENT = /^\t+[\w$(){}.-]+[ \t]*[:+?]=|^\t+[\w.-]+[ \t]+=/;
const ANY_ASSIGNMENT = /^\t[ \t]*(?:(?:override|export|private)[ \t]+){0,3}[\w$(){}.-]+[ \t]*(?::{1,3}|[+?!])?=/;

/** The arguments of a function or a conditional, or a recipe on its rule's line. */
const OPENS_TEXT = /;|(?<!\$)\(|["']|\$[({](?![\w.-]{1,80}[)}])/;
const REWRITES_RECIPE = /\$\$[({']|\$[({](?![\w.@<-]{1,80}[)}])/;

const PUNCTUATION = /[\\(){}#;=:]/g;

interface Statement {
  readonly kind: StatementKind;
  readonly endsInValue: boolean;
  /** Indexes into the statement, or -1. */
  readonly valueStart: number;
  readonly commentStart: number;
}

/** What a logical line is, and which of its parts are a value and a comment. */
function classify(statement: string): Statement {
  let depth = 0;
  let valueStart = -1;
  let isRule = false;
  const kind = (): StatementKind => (isRule ? 'rule' : valueStart >= 0 ? 'assignment' : 'other');
  for (let at = searchFrom(PUNCTUATION, statement, 0); at >= 0; at = searchFrom(PUNCTUATION, statement, at + 1)) {
    const char = statement[at];
    if (char === '\\') at++;
    else if (char === '(' || char === '{') depth += depth > 0 || statement[at - 1] === '$' ? 1 : 0;
    else if (char === ')' || char === '}') depth = Math.max(0, depth - 1);
    else if (depth > 0) continue;
    // After a semicolon, even `#` is part of a target's variable.
    else if (char === ';' && isRule && valueStart >= 0) break;
    else if (char === '#') {
      const isAlone = skipBlanks(statement, 0) === at;
      return { kind: isAlone ? 'comment' : kind(), endsInValue: false, valueStart, commentStart: at };
    } else if (valueStart < 0 && char === '=') valueStart = at + 1;
    else if (valueStart < 0 && char === ':') isRule ||= !/^:{1,3}=/.test(statement.slice(at, at + 4));
  }
  const endsInValue = valueStart >= 0 && skipBlanks(statement, valueStart) < statement.length;
  return { kind: kind(), endsInValue, valueStart, commentStart: -1 };
}

function markStatement(kinds: KindMap, start: number, statement: string, parts: Statement): void {
  const { valueStart, commentStart } = parts;
  const end = commentStart < 0 ? statement.length : commentStart;
  const head = statement.slice(0, valueStart < 0 ? end : valueStart);
  const textAt = head.search(OPENS_TEXT);
  kinds.mark(start, start + (textAt < 0 ? head.length : textAt), 'code');
  // After a rule's semicolon comes a recipe, to which `=` and `#` are the shell's.
  if (parts.kind === 'rule' && head.includes(';')) return;
  kinds.mark(start + head.length, start + end, 'string');
  kinds.mark(start + end, start + statement.length, 'comment');
}

/** The shell reads a recipe. Where make would first change its quoting or call a function, it stays `unknown`. */
function markRecipe({ kinds, options }: Found, start: number, recipe: string): void {
  if (kinds === undefined || REWRITES_RECIPE.test(recipe)) return;
  const command = recipe.search(/[^\s@+-]|$/);
  kinds.mark(start, start + command, 'code');
  kinds.embed(scanShell(recipe.slice(command), options).kinds, start + command, start + recipe.length);
}

/** The line at `start`, with those that backslashes join to it. */
function logicalLine(text: string, start: number): Line {
  let last = lineAt(text, start);
  while (isEscaped(text, last.end) && last.next < text.length) last = lineAt(text, last.next);
  return last.start === start ? last : { start, end: last.end, next: last.next, text: text.slice(start, last.end) };
}

/** Protects the body that begins at `start` and returns the start of the line after `endef`. */
function readDefinition(found: Found, start: number): number {
  const { text } = found;
  let depth = 1;
  for (let at = start; at < text.length; ) {
    const line = logicalLine(text, at);
    if (line.text[0] !== '\t' && DEFINE.test(line.text)) depth++;
    else if (ENDEF.test(line.text) && --depth === 0) {
      found.add(start, line.start + 1, DEFINITION);
      found.kinds?.mark(start, line.start, 'string');
      return lineAt(text, line.start).next;
    }
    at = line.next;
  }
  found.addRest(start, { ...LOST, needsTabs: true });
  return text.length;
}

export function scanMake(text: string, options: ScanOptions): Syntax {
  const found = new Found(text, options, 'unknown');
  guardContinuations(found, '\\');
  if (text.includes('.RECIPEPREFIX')) {
    found.add(0, text.length, { ...RECIPE, ...RECIPE_TABS });
    found.kinds?.giveUp(0);
  }
  const isOneShell = text.includes('.ONESHELL');
  const recipes = found.faults && new RecipeCheck(found.faults);
  let mayBeInRule = false;
  /** Where a rule surely holds: how many conditionals are open around it. */
  let ruleDepth: number | undefined;
  let recipeEnd = -1;
  let loneTabs: Line[] = [];
  let openConditionals = 0;
  const endRule = (): void => {
    if (recipeEnd < 0) for (const line of loneTabs) found.add(line.start, line.end, EMPTY_RECIPE);
    loneTabs = [];
    recipeEnd = -1;
  };

  for (let start = 0; start < text.length; ) {
    const line = logicalLine(text, start);
    const { text: statement, end } = line;
    start = line.next;
    const hasTab = statement[0] === '\t';
    if (statement[0] === ' ') found.add(line.start, line.start + statement.search(/[^ ]|$/), LEADING_SPACES);
    const textEnd = skipBlanksBack(text, end);
    if (textEnd <= line.start) {
      if (hasTab && mayBeInRule) loneTabs.push(line);
      continue;
    }
    const parts = classify(statement);
    const { kind, endsInValue } = parts;
    const conditional = CONDITIONAL.exec(statement);
    const mayBeRule = kind === 'rule' || kind === 'other';
    const isRecipe = hasTab && (mayBeInRule || (mayBeRule && !conditional && !DEFINE.test(statement)));
    // What looks like a recipe is an assignment if the rule above was skipped, or was no rule at all.
    const mayAssign = !isRecipe || (ruleDepth === undefined ? ANY_ASSIGNMENT : MAKE_ASSIGNMENT).test(statement);
    if (endsInValue && !conditional && mayAssign && text[textEnd - 1] !== '\n') found.add(textEnd, end, VALUE_END);
    if (!conditional) recipes?.see(line, isRecipe ? 'recipe' : kind);
    if (isRecipe) {
      found.add(line.start, end, RECIPE);
      for (let at = line.start; at < end; at = lineAt(text, at).next) found.add(at, skipBlanks(text, at), RECIPE_TABS);
      if (isOneShell) found.add(recipeEnd < 0 ? line.start : recipeEnd, end, ONE_SHELL);
      else if (!mayAssign) markRecipe(found, line.start, statement);
      recipeEnd = end;
      continue;
    }
    if (found.kinds) markStatement(found.kinds, line.start, statement, parts);
    if (options.indentStyle === 'tab') found.add(line.start, line.start + 1, NOT_A_RECIPE);
    if (conditional) {
      if (!conditional[1] && ruleDepth === openConditionals) ruleDepth = undefined;
      openConditionals = Math.max(0, openConditionals + (conditional[1] ? 1 : conditional[2] ? -1 : 0));
    } else if (kind !== 'comment') {
      endRule();
      ruleDepth = kind === 'rule' ? openConditionals : undefined;
      const isDefinition = DEFINE.test(statement);
      if (isDefinition) start = readDefinition(found, start);
      if (mayBeRule && !isDefinition) mayBeInRule = true;
      else if (openConditionals === 0) mayBeInRule = false;
      // What follows a rule's semicolon is a recipe too.
      if (mayBeRule && statement.includes(';')) found.add(lineAt(text, line.start).next, end, RECIPE);
    }
  }
  endRule();
  return found;
}
