import { exists } from '../fs/names.js';
import { nearest, prefixOf } from '../fs/paths.js';

/** The `.editorconfig` in this folder, or else the first above it. */
export const nearestConfig = (folder: string): string | undefined =>
  nearest(folder, (each) => {
    const path = `${prefixOf(each)}.editorconfig`;
    return exists(path) ? path : undefined;
  });
