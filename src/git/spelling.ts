import { isTrue } from './config.js';
import type { GitConfig } from './config-syntax.js';

/** Gives the names that git takes for the same one the same spelling. */
export type Spelling = (name: string) => string;

export const asWritten: Spelling = (name) => name;

const NON_ASCII = /[^\0-\x7f]/;

/** Git folds the case of ASCII letters only. */
const foldCase: Spelling = (name) =>
  NON_ASCII.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name.toLowerCase();

const precompose: Spelling = (name) => (NON_ASCII.test(name) ? name.normalize() : name);

export function spellingOf(config: GitConfig): Spelling {
  const fold = isTrue(config.get('core.ignorecase')) ? foldCase : asWritten;
  return isTrue(config.get('core.precomposeunicode')) ? (name): string => fold(precompose(name)) : fold;
}
