/** Judges any language by its TextMate grammar: no edit may lie in what the grammar calls a string. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { editInValue } from './edits.mjs';
import { decoded, remembering, UNREADABLE } from './tools.mjs';

/** Some grammars backtrack without end on some lines. */
const MILLISECONDS_A_LINE = 5000;
const LONGEST_LINE = 2000;
const STRING = /(?:^| )string(?:\.|$)/;
const CODE_OR_COMMENT =
  /(?:^| )(?:comment|source\.\w+\.embedded|meta\.(?:embedded|interpolation|template\.expression))(?:\.|$)/;

let onigLib;

async function loadOniguruma() {
  const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm');
  await oniguruma.loadWASM(fs.readFileSync(wasm));
  return oniguruma;
}

async function loadGrammar(scope) {
  try {
    return (await import(`@wooorm/starry-night/${scope}`)).default;
  } catch {
    // Grammars include others that are not distributed.
    return null;
  }
}

/** The name that a grammar gives itself, which may differ from linguist's. Undefined if there is none. */
export const ownScope = async (scope) => (await loadGrammar(scope))?.scopeName;

/** The innermost string's scope, unless code or a comment lies within it. */
function stringScope(scopes) {
  const scope = scopes.findLast((name) => STRING.test(name) || CODE_OR_COMMENT.test(name));
  return scope && STRING.test(scope) ? scope : undefined;
}

const openString = (state) => stringScope(state.contentNameScopesList?.getScopeNames() ?? []);

/**
 * The parts of the strings that span lines. Grammars also colour titles and bare values as strings, but these end with
 * their line. What follows the opener of a heredoc or a block scalar, both `unquoted`, is not yet its text.
 */
function stringsOf(grammar, text) {
  const strings = [];
  let state = textmate.INITIAL;
  let start = 0;
  let lastOpened = 0;
  let textEnd = 0;
  for (const line of text.split('\n')) {
    if (line.length > LONGEST_LINE) return UNREADABLE;
    const { tokens, ruleStack, stoppedEarly } = grammar.tokenizeLine(
      line.replace(/\r$/, ''),
      state,
      MILLISECONDS_A_LINE,
    );
    if (stoppedEarly) return UNREADABLE;
    const [openAbove, openBelow] = [state, ruleStack].map(openString);
    if (openBelow && openBelow !== openAbove) lastOpened = start;
    if (/\S/.test(line)) {
      // A string without a closer ends at the next text, and the blank lines before that are not yet part of it.
      if (!tokens[0].scopes.includes(openAbove)) while (strings.at(-1)?.start > textEnd) strings.pop();
      textEnd = start + line.length;
    }
    let goesOn = true;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const scope = stringScope(scopes);
      goesOn &&= scopes.includes(openAbove);
      const spansLines = goesOn || (scopes.includes(openBelow) && !openBelow.includes('unquoted'));
      if (scope && spansLines) strings.push({ start: start + startIndex, end: start + endIndex, scope });
    }
    state = ruleStack;
    start += line.length + 1;
  }
  // A quote that is still open at the end was none: the grammar lost its way there.
  const isLost = openString(state)?.includes('unquoted') === false;
  return isLost ? strings.filter((string) => string.start < lastOpened) : strings;
}

export const byTextMate = (scope) => async (copies) => {
  onigLib ??= loadOniguruma();
  const registry = new textmate.Registry({ onigLib, loadGrammar });
  const grammar = await registry.loadGrammar(scope);
  const read = remembering((text) => {
    try {
      return stringsOf(grammar, text);
    } catch {
      // A few grammars hold patterns that this Oniguruma rejects.
      return UNREADABLE;
    }
  });
  const verdicts = copies.map((copy) => {
    const before = decoded(copy.before);
    const strings = read(before);
    if (strings === UNREADABLE) return UNREADABLE;
    const stringAt = (at) => strings.find(({ start, end }) => start <= at && at < end)?.scope;
    return editInValue(before, decoded(copy.after), stringAt);
  });
  registry.dispose();
  return verdicts;
};
