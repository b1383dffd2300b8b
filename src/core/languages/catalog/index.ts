/** Every described language, as one entry each: how its files are known, its scanner and its traits. */
import type { Language } from '../types.js';
import { buildFileLanguages } from './build-files.js';
import { compiledLanguages } from './compiled.js';
import { configurationLanguages } from './configuration.js';
import { documentLanguages } from './documents.js';
import { functionalLanguages } from './functional.js';
import { queryLanguages } from './queries.js';
import { scriptingLanguages } from './scripting.js';
import { shellLanguages } from './shells.js';

export { TEXT, UNKNOWN } from './documents.js';

/** Builds the entries, which start-up does not need. Of two signs that match, the earlier wins. */
export const allLanguages = (): Language[] => [
  ...documentLanguages(),
  ...buildFileLanguages(),
  ...configurationLanguages(),
  ...compiledLanguages(),
  ...functionalLanguages(),
  ...scriptingLanguages(),
  ...shellLanguages(),
  ...queryLanguages(),
];
