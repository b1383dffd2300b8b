// Help with an open `.editorconfig`, all from the table of properties.

import {
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Hover,
  MarkupKind,
  type Position,
  Range,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { parseConfig } from '../config/config-file.js';
import { joinedSections } from '../config/joined-sections.js';
import { type Notice, Notices } from '../core/base/notices.js';
import { PREFIX, type PropertyName } from '../core/base/settings.js';
import {
  describeValues,
  isStandard,
  keyOf,
  PROPERTIES,
  PROPERTY_NAMES,
  propertyNamed,
} from '../core/properties/index.js';
import { SOURCE } from './diagnostics.js';

/** The indentation, the key, and the `=` with its spaces if the line has come that far. */
const ASSIGNMENT = /^(\s*)([\w-]*)(\s*=\s*)?/;

export const isEditorconfig = ({ uri }: TextDocument): boolean => uri.endsWith('/.editorconfig');

const lineOf = (document: TextDocument, line: number): string => document.getText(document.getLineRange(line));

/** Without its prefix, a property that is not EditorConfig's own is another tool's. */
function propertyOf(key: string): PropertyName | undefined {
  const name = propertyNamed(key);
  return name && (isStandard(name) || key.toLowerCase().startsWith(PREFIX)) ? name : undefined;
}

const describe = (name: PropertyName): string =>
  `${PROPERTIES[name].summary}.\n\nValues: ${describeValues(PROPERTIES[name])}.`;

export function configDiagnostics(document: TextDocument): Diagnostic[] {
  const path = document.uri;
  const notices = new Notices();
  const config = parseConfig(path, document.getText(), notices);
  const { error, sections } = config;
  const refusals = sections
    .flatMap(({ assignments }) => assignments)
    .flatMap(({ line, refusal }) => (refusal === undefined ? [] : { path, line, message: refusal }));
  const diagnosticOf = ({ line = 1, message }: Notice, severity: DiagnosticSeverity): Diagnostic => ({
    range: document.getLineRange(line - 1),
    severity,
    source: SOURCE,
    message,
  });
  return [
    ...[...notices.warnings, ...joinedSections(config)].map((warning) =>
      diagnosticOf(warning, DiagnosticSeverity.Warning),
    ),
    ...[...refusals, ...(error ? [error] : [])].map((each) => diagnosticOf(each, DiagnosticSeverity.Error)),
  ];
}

export function completions(document: TextDocument, { line, character }: Position): CompletionItem[] {
  const typed = lineOf(document, line).slice(0, character);
  const [lead, indent, key, equals] = ASSIGNMENT.exec(typed) as RegExpExecArray;
  const itemFrom = (start: number, label: string): CompletionItem => ({
    label,
    textEdit: { range: Range.create(line, start, line, typed.length), newText: label },
  });
  if (equals !== undefined) {
    const name = propertyOf(key);
    const { words = [], list } = name ? PROPERTIES[name] : {};
    const values = name ? [...(list?.items() ?? words), 'unset'] : [];
    const start = list ? typed.search(/[\w-]*$/) : lead.length;
    return values.map((value) => ({ ...itemFrom(start, value), kind: CompletionItemKind.Value }));
  }
  return (lead === typed ? PROPERTY_NAMES : []).map((name) => ({
    ...itemFrom(indent.length, keyOf(name)),
    kind: CompletionItemKind.Property,
    documentation: describe(name),
  }));
}

export function hover(document: TextDocument, { line }: Position): Hover | undefined {
  const [, indent, key] = ASSIGNMENT.exec(lineOf(document, line)) as RegExpExecArray;
  const name = propertyOf(key);
  if (name === undefined) return undefined;
  return {
    contents: { kind: MarkupKind.PlainText, value: `${keyOf(name)}: ${describe(name)}` },
    range: Range.create(line, indent.length, line, indent.length + key.length),
  };
}
