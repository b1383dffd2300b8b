// A character beyond ASCII is rarely syntax. The ASCII that takes its place may be.

import { LF, type Range } from '../../base/bytes.js';
import type { Language } from '../../languages/types.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { RuleContext } from '../rule-context.js';

/** A character, and the ASCII that is to replace it. */
export interface Respelling extends Range {
  readonly ascii: string;
  /** A few characters on each side, as they will be after the fix. */
  readonly before: () => string;
  readonly after: () => string;
}

const QUOTE = /['"]/;
/** Anything else can be chosen as a delimiter, as in Perl's `q/…/`, or is an operator. */
const SPACE_DASH_OR_DOT = /^[ .-]*$/;
/** What may end a comment in a language that is embedded in another, and PHP's closing tag, which ends one too. */
const COMMENT_ENDS = ['*/', '?>', '\\\n', '\\\r'];
/** Front matter that has not ended by here is taken to go on. */
const FRONT_MATTER_REACH = 65_536;
/** How far to look, in the text of markup, for the quotes of a string. */
const QUOTE_REACH = 1024;
const BEFORE_YAML_NODE = /(?:^|[\n[{,]|[:?-][ \t])[ \t]*$/;

/** Whether the ASCII, or the gap that a deletion closes, would be part of one of these tokens. */
function forms({ ascii, before, after }: Respelling, tokens: readonly string[]): boolean {
  const [left, right] = [before(), after()];
  return tokens.some((token): boolean => {
    const reach = token.length - 1;
    return (left.slice(Math.max(0, left.length - reach)) + ascii + right.slice(0, reach)).includes(token);
  });
}

/** A zero-width character between two signs is there to keep them from being one token. */
const joinsSigns = ({ ascii, before, after }: Respelling): boolean =>
  ascii === '' &&
  (/[<&\\$]$/.test(before()) || (/[!-/:-@[-`{-~]$/.test(before()) && /^[!#-&(-/:-@[-`{-~]/.test(after())));

function inComment(respelling: Respelling, { name, blockComment }: Language): string | undefined {
  // OCaml and its kin pair the quotes inside a comment.
  if (respelling.ascii === '"' && blockComment?.[0] === '(*') return 'a quote could open a string';
  const tokens = [...COMMENT_ENDS, ...(blockComment ?? []), ...(/^(?:XML|ResX)\b/.test(name) ? ['--'] : [])];
  return forms(respelling, tokens) ? 'it could end or break the comment' : undefined;
}

/** As in `'a'`, Ruby's `?a`, Erlang's `$a` and Lisp's `#\a`. */
function mayBeCharacterLiteral({ end, before, after }: Respelling, language: Language, context: RuleContext): boolean {
  if (before().endsWith("'")) return after().startsWith("'") && !language.hasSingleQuotedStrings;
  return /[?$\\]$/.test(before()) && context.kindAt(end) !== 'string';
}

function isInYaml({ start }: Respelling, { text, file }: SourceWindow): boolean {
  if (file.type.name.startsWith('YAML')) return true;
  const above = text.subarray(0, Math.min(start, FRONT_MATTER_REACH));
  return above.toString('latin1', 0, 3) === '---' && !above.includes('\n---');
}

/** A scalar without quotes ends at `: ` and ` #`, and at its start a space is indentation and a dash opens a list. */
function mayBeYamlSyntax(respelling: Respelling): boolean {
  const { ascii, before, after } = respelling;
  if (forms(respelling, [': ', ' :', ' #'])) return true;
  if (ascii.trim() === '') return BEFORE_YAML_NODE.test(before().replace(/[-?]$/, ''));
  return BEFORE_YAML_NODE.test(before()) && /^[-.]+\s/.test(`${ascii}${after()}\n`);
}

function inString(respelling: Respelling, window: SourceWindow, context: RuleContext): string | undefined {
  const { ascii } = respelling;
  if (QUOTE.test(ascii)) return 'a quote could end the string';
  if (!SPACE_DASH_OR_DOT.test(ascii) || joinsSigns(respelling)) return 'it could end the string or be read as syntax';
  if (ascii.length !== 1 && mayBeCharacterLiteral(respelling, window.file.type, context))
    return 'it may be a literal of one character';
  return isInYaml(respelling, window) && mayBeYamlSyntax(respelling) ? 'it could be read as syntax of YAML' : undefined;
}

/** The text of markup may be another language's code, as in Angular, MSBuild and MyBatis. */
function liesBetweenQuotes({ ascii, start, end }: Respelling, { text }: SourceWindow, context: RuleContext): boolean {
  const meetsQuote = (from: number, step: number): boolean => {
    for (let at = from; Math.abs(at - from) < QUOTE_REACH && text[at] !== LF; at += step) {
      if (context.kindAt(at) !== 'text') return false;
      if (text[at] === ascii.charCodeAt(0)) return true;
    }
    return false;
  };
  return QUOTE.test(ascii) && meetsQuote(start - 1, -1) && meetsQuote(end, 1);
}

/** Why the new text could change how the file is parsed. A regex and an unknown place are left to the rule's `safeIn`. */
export function respellingHazard(
  respelling: Respelling,
  window: SourceWindow,
  context: RuleContext,
): string | undefined {
  const { ascii, start } = respelling;
  const { language } = window.file;
  if (language === undefined) return undefined;
  const kind = context.kindAt(start);
  if (kind === 'text' && language.isProse) return undefined;
  if (ascii.includes('\n')) return 'a line ending could end a string or a comment';
  if (respelling.before().endsWith('\\') && ascii.trim() === '') return 'the backslash could then continue the line';
  if (kind === 'comment') return inComment(respelling, language);
  if (kind === 'string') return inString(respelling, window, context);
  if (kind === 'text' && liesBetweenQuotes(respelling, window, context)) return 'a quote could end a string';
  if (kind === 'text') return joinsSigns(respelling) ? 'it could be read as syntax' : undefined;
  if (kind !== 'code') return undefined;
  if (QUOTE.test(ascii)) return 'a quote could open a string';
  return SPACE_DASH_OR_DOT.test(ascii) && !joinsSigns(respelling) ? undefined : 'it could be read as syntax';
}
