// One file a rule, with its property, finding and edit together. A fix applies the first rule in this list that has
// edits and starts again, until none has. So rules need not know of each other, and the order settles any dispute.

import type { Settings } from '../base/settings.js';
import { asciiOnly } from './ascii-only.js';
import { asciiPunctuation } from './ascii-punctuation.js';
import { blankFiles } from './blank-files.js';
import { charset } from './charset.js';
import { condense } from './condense.js';
import { controlWhitespace } from './control-whitespace.js';
import { emptyFiles } from './empty-files.js';
import { endOfLine } from './end-of-line.js';
import { indentStyle } from './indent-style.js';
import { insertFinalNewline } from './insert-final-newline.js';
import { maxBlankLines } from './max-blank-lines.js';
import { maxLineLength } from './max-line-length.js';
import { noInvisibleCharacters } from './no-invisible-characters.js';
import { noMixedIndent } from './no-mixed-indent.js';
import { replaceSpaces } from './replace-spaces.js';
import { replaceTabs } from './replace-tabs.js';
import type { Rule } from './rule.js';
import { strictIndentSize } from './strict-indent-size.js';
import { trimFinalBlankLines } from './trim-final-blank-lines.js';
import { trimLeadingBlankLines } from './trim-leading-blank-lines.js';
import { trimTrailingWhitespace } from './trim-trailing-whitespace.js';

export const RULES: readonly Rule[] = [
  charset,
  emptyFiles,
  blankFiles,
  // First, so that an ending which a later rule inserts matches its neighbours.
  endOfLine,
  asciiPunctuation,
  noInvisibleCharacters,
  controlWhitespace,
  trimTrailingWhitespace,
  replaceTabs,
  replaceSpaces,
  trimLeadingBlankLines,
  trimFinalBlankLines,
  maxBlankLines,
  insertFinalNewline,
  condense,
  // Last, so that alignment is judged against lines that no other rule will move.
  indentStyle,
  noMixedIndent,
  strictIndentSize,
  maxLineLength,
  asciiOnly,
];

const rulesBySettings = new WeakMap<Settings, readonly Rule[]>();

/** The rules that are on. The others cost nothing. */
export function rulesFor(settings: Settings): readonly Rule[] {
  let rules = rulesBySettings.get(settings);
  if (rules === undefined) {
    rules = RULES.filter((rule) => rule.isOn?.(settings) ?? (settings[rule.id] ?? false) !== false);
    rulesBySettings.set(settings, rules);
  }
  return rules;
}
