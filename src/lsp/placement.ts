import path from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { joinPath, nameOf, parentOf, prefixOf } from '../fs/paths.js';
import { namesLanguage, standInFor } from './language-ids.js';
import { isUntitled, pathOfUntitled, pathOfUri } from './uris.js';

/** The file that a document is judged as. */
export interface Placement {
  /** It selects the settings. */
  readonly path: string;
  /** The path is made up, so neither `.gitignore` nor a file that is there has a say. */
  readonly isMadeUp?: boolean;
  /** Its name gives the type. */
  readonly typedPath: string;
  readonly language?: string;
}

/** Undefined for what is not judged. An untitled buffer without a directory of its own stands in `folder`. */
export function placementOf({ uri, languageId }: TextDocument, folder: string): Placement | undefined {
  if (!isUntitled(uri)) {
    const file = pathOfUri(uri);
    return file === undefined ? undefined : { path: file, typedPath: file };
  }
  const written = pathOfUntitled(uri) ?? 'untitled';
  const own = joinPath(folder, written);
  const isMadeUp = !path.isAbsolute(written);
  if (namesLanguage(nameOf(own))) return { path: own, typedPath: own, isMadeUp };
  const { name, language } = standInFor(languageId);
  const hasExtension = nameOf(own).includes('.');
  // Only an id that names a language says more than `.txt`, or than an extension that is unknown.
  const yieldsToId = !hasExtension || language !== undefined || namesLanguage(name);
  const typedPath = yieldsToId ? prefixOf(parentOf(own)) + name : own;
  return { path: isMadeUp && !hasExtension ? typedPath : own, typedPath, language, isMadeUp };
}
