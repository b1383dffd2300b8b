import type { ArrayChange } from 'diff';
import * as libraries from '../../libraries.js';

/** Past this many changed lines, a search for the shortest diff takes too long to be worth it. */
const SEARCH_LIMIT = 1500;

/** Undefined where the lines differ too much. */
export const shortestDiff = (old: string[], fresh: string[]): ArrayChange<string>[] | undefined =>
  libraries.diff().diffArrays(old, fresh, { maxEditLength: SEARCH_LIMIT });
