// The library hands on whatever a message holds, typed as if it were sound. This says what the server relies on.

import { Position, Range } from 'vscode-languageserver';
import { RULE_IDS } from '../core/properties/index.js';
import type { ClientExtras } from './own-protocol.js';

/** What a value must be, and the test for it. */
type Shape = readonly [expected: string, fits: (value: unknown) => boolean];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isString = (value: unknown): value is string => typeof value === 'string';
const isPosition = (value: unknown): boolean =>
  Position.is(value) && Number.isInteger(value.line) && Number.isInteger(value.character);

export const isRange = (value: unknown): value is Range =>
  Range.is(value) && isPosition(value.start) && isPosition(value.end);

/** A selection that was made backwards may come that way. */
export const inOrder = ({ start, end }: Range): Range =>
  (start.line - end.line || start.character - end.character) > 0 ? { start: end, end: start } : { start, end };

const isWholeFix = (value: unknown): boolean =>
  isObject(value) &&
  isString(value.uri) &&
  [undefined, ...RULE_IDS].some((rule) => rule === value.rule) &&
  typeof (value.unsafe ?? false) === 'boolean';

const OBJECT: Shape = ['an object', isObject];
const PRESENT: Shape = ['given', (value) => (value ?? null) !== null];
const STRING: Shape = ['a string', isString];
const POSITION: Shape = ['a line and a character, counted from 0', isPosition];
const RANGE: Shape = ['a start and an end, each a line and a character counted from 0', isRange];
const STRINGS: Shape = ['a list of strings', (value) => Array.isArray(value) && value.every(isString)];
const optional = ([expected, fits]: Shape): Shape => [expected, (value) => (value ?? null) === null || fits(value)];

const DOCUMENT = { 'textDocument.uri': STRING };

/** By method, and by the path to each field. Changes and folders are judged one by one where they are used. */
const SHAPES: ReadonlyMap<string, Readonly<Record<string, Shape>>> = new Map(
  Object.entries<Record<string, Shape>>({
    initialize: { capabilities: OBJECT },
    'textDocument/didOpen': { ...DOCUMENT, 'textDocument.text': STRING },
    'textDocument/didChange': { ...DOCUMENT, contentChanges: PRESENT },
    'textDocument/didClose': DOCUMENT,
    'textDocument/formatting': DOCUMENT,
    'textDocument/rangeFormatting': { ...DOCUMENT, range: RANGE },
    'textDocument/codeAction': { ...DOCUMENT, range: RANGE, 'context.only': optional(STRINGS) },
    'codeAction/resolve': {
      title: STRING,
      data: optional(['as the server gave it', isWholeFix]),
    },
    'textDocument/completion': { ...DOCUMENT, position: POSITION },
    'textDocument/hover': { ...DOCUMENT, position: POSITION },
    'workspace/didChangeWorkspaceFolders': { event: OBJECT },
  }),
);

export const fieldOf = (value: unknown, path: string): unknown =>
  path.split('.').reduce((outer, name) => (isObject(outer) ? outer[name] : undefined), value);

/** What is wrong with a message's params, if anything. */
export function faultOf(method: string, params: unknown): string | undefined {
  for (const [path, [expected, fits]] of Object.entries(SHAPES.get(method) ?? {}))
    if (!fits(fieldOf(params, path))) return `${method}: params.${path} must be ${expected}`;
  return undefined;
}

export function extrasOf(capabilities: unknown): ClientExtras {
  const extras = fieldOf(capabilities, 'experimental.trimline');
  const command = fieldOf(extras, 'setEndingCommand');
  return { status: fieldOf(extras, 'status') === true, setEndingCommand: isString(command) ? command : undefined };
}

/** Passes over what is no folder, such as the `[[]]` by which a client written in Lua may mean none. */
export const urisOf = (folders: unknown): string[] =>
  Array.isArray(folders) ? folders.map((folder) => fieldOf(folder, 'uri')).filter(isString) : [];
