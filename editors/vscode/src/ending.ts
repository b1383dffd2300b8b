import { EndOfLine, TextEdit, WorkspaceEdit, workspace } from 'vscode';
import type { EditorEnding } from '../../../src/lsp/own-protocol.js';

/** The server puts this command in its code actions, where `trimline fix` would convert the file. */
export const SET_ENDING = 'trimline.setEnding';

const ENDINGS: Readonly<Record<EditorEnding, EndOfLine>> = { lf: EndOfLine.LF, crlf: EndOfLine.CRLF };

export const endingEdit = (ending: EditorEnding): TextEdit => TextEdit.setEndOfLine(ENDINGS[ending]);

export async function setEnding(uri: string, ending: EditorEnding): Promise<void> {
  const document = workspace.textDocuments.find((each) => each.uri.toString() === uri);
  if (document === undefined || document.eol === ENDINGS[ending]) return;
  const edit = new WorkspaceEdit();
  edit.set(document.uri, [endingEdit(ending)]);
  await workspace.applyEdit(edit);
}
