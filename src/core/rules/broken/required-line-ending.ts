import type { Buffer } from 'node:buffer';
import { CR, ENDINGS, LF } from '../../base/bytes.js';
import type { Edit } from '../../base/edits.js';
import { BOOLEAN, type FileSettings } from '../../base/settings.js';
import { attributeLineFor } from '../../git/attribute-line.js';
import { typeByName } from '../../languages/index.js';
import type { Language } from '../../languages/types.js';
import { ContentFlags } from '../../simd/index.js';
import { type Restriction, unsafeBecause } from '../../source/protected-ranges.js';
import { hasShebang } from '../../source/source-file.js';
import type { SourceWindow } from '../../source/source-window.js';
import { failureIn } from '../../source/type-needs.js';
import type { BrokenRule, Fault } from './broken-rule.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly required_line_ending?: boolean;
  }
}

/** Perl reads its own options, and takes a CR after them for a space. */
const PERL_WITH_OPTIONS = /^#!\s*\S*\/perl[\d.]*[ \t]/;
const SHEBANG_REACH = 256;

const breaksWithLf = ({ needsEnding, needs }: Language): boolean =>
  needsEnding === 'crlf' && needs?.ending !== undefined;

const getsCrlfOnWindows = ({ conversion }: FileSettings): boolean =>
  conversion?.checkout === 'crlf' || conversion?.setBy === 'text';

/** Each ending that is not the needed one, as the edit that converts it. */
function* conversions({ text, separator }: SourceWindow, needed: string): Generator<Edit> {
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    let start = at;
    while (separator === LF && text[start - 1] === CR) start--;
    if (separator === CR || start < at !== (needed === '\r\n')) yield { start, end: at + 1, text: needed };
  }
}

/** What a CR at the end of the text's `#!` line does, if it has one. */
function shebangFailure(head: Buffer): string | undefined {
  const line = hasShebang(head) ? /^#!.*(?=\r)/.exec(head.toString('utf8', 0, SHEBANG_REACH))?.[0] : undefined;
  if (line === undefined || PERL_WITH_OPTIONS.test(line)) return undefined;
  const [program, ...words] = line
    .slice(2)
    .trim()
    .split(/[ \t]+/);
  const last = words.at(-1);
  if (last === undefined) return `the system will look for ${program}\\r ("bad interpreter")`;
  if (program.endsWith('/env') && words.length === 1)
    return `env will look for ${last}\\r ("No such file or directory")`;
  return `the script is started with the argument ${last}\\r`;
}

/** Whether CRLF breaks such a text, told without a scan. It holds wherever the rule finds a CR, and seldom elsewhere. */
export function failsWithCrlf(name: string, head: Buffer, type: Language, settings: FileSettings): boolean {
  const byType = type.needsEnding === 'lf' && failureIn({ name, profile: { head } }, type.needs?.ending);
  const isOrdered = settings.end_of_line === 'crlf' && !settings.broad?.includes('end_of_line');
  return Boolean(byType || shebangFailure(head)) && !isOrdered;
}

/** A CR that ends a comment or lies in a value is no part of a command. */
function endsCommand({ tokens, text }: SourceWindow, { start }: Edit): boolean {
  const isEmptyLine = start === 0 || text[start - 1] === LF;
  return tokens.kindAt(start) !== 'string' && (isEmptyLine || tokens.kindAt(start - 1) !== 'comment');
}

/** Why a script with a CR at `#!` may have more than one repair. */
function againstLf(window: SourceWindow, edits: Iterable<Edit>): Restriction | undefined {
  const { file, protectedRanges } = window;
  const restriction = protectedRanges.againstEnding('\n') ?? unsafeBecause(file.unscannable);
  if (restriction) return restriction;
  if (typeByName(file.name)?.needsEnding === 'crlf') return unsafeBecause('it may be a batch file too');
  // Where only some lines have a CR, no tool gave it to all, and one in a string or a payload may be meant.
  const { lf = 0, crlf = 0 } = file.profile.endingCounts ?? {};
  if (lf === crlf) return undefined;
  for (const { start } of edits)
    if (!window.isUtf8 || window.tokens.kindAt(start) === 'string') return unsafeBecause('a CR may be part of a value');
  return undefined;
}

function* find(window: SourceWindow): Generator<Fault> {
  const { file, separator } = window;
  const { neededEnding: needed, settings, type } = file;
  if (needed === undefined || file.ordersOtherEnding || (needed === 'crlf' && getsCrlfOnWindows(settings))) return;
  const byShebang = shebangFailure(file.profile.head);
  const byType = needed === type.needsEnding ? failureIn(file, type.needs?.ending) : undefined;
  const fails = byShebang ?? byType?.fails;
  if (fails === undefined) return;
  const edits = (): Iterable<Edit> => conversions(window, ENDINGS[needed]);
  let first: Edit | undefined;
  let places = 0;
  for (const edit of edits()) {
    places++;
    if (!first && (byShebang || !byType?.only || separator === CR || endsCommand(window, edit))) first = edit;
  }
  if (first === undefined) return;
  const found = separator === CR ? 'CR' : needed === 'lf' ? 'CRLF' : 'LF';
  const message = `line ends in ${found}, so ${fails}; it needs ${needed.toUpperCase()}`;
  const fault = { start: first.start, end: first.end, message, places, eachPlace: edits };
  const { conversion } = settings;
  if (conversion?.setBy === 'eol' && conversion.checkout !== needed) {
    const cure = `put "${attributeLineFor(file.name, needed)}" last in .gitattributes`;
    yield { ...fault, message: `${message}, and ${conversion.cause} would undo a fix: ${cure}` };
    return;
  }
  const restriction = byShebang
    ? againstLf(window, edits())
    : unsafeBecause('the file may work as it is where it is used');
  yield { ...fault, edits, restriction };
}

export const requiredLineEnding: BrokenRule = {
  id: 'required_line_ending',
  summary: 'A script has the line endings that its interpreter reads',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'With CRLF the CR becomes part of the #! line and of each shell command: "bad interpreter", "command not found". With LF, cmd.exe may miss the labels of a batch file.',
    mend: 'Run fix for a CR at #!, and fix --unsafe for the rest. To keep it so on every clone, run init --gitattributes.',
  },
  example: { settings: { required_line_ending: true }, before: '#!/bin/sh\r\nls\r\n', after: '#!/bin/sh\nls\n' },
  isFileLevel: true,
  reportsOnce: true,
  sharedWith: ['end_of_line'],
  suspectsPlain: breaksWithLf,
  suspects: (clues): boolean => clues.has(ContentFlags.CarriageReturn) || breaksWithLf(clues.type),
  find,
};
