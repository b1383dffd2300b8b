import fs from 'node:fs';
import { fsPath } from '../fs/names.js';
import { parentOf, prefixOf } from '../fs/paths.js';

/** The `.editorconfig` in this folder, or else the first above it. */
export function nearestConfig(folder: string): string | undefined {
  const path = `${prefixOf(folder)}.editorconfig`;
  if (fs.existsSync(fsPath(path))) return path;
  return parentOf(folder) === folder ? undefined : nearestConfig(parentOf(folder));
}
