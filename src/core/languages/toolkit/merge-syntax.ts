import type { Syntax } from '../types.js';

/** Forbids whatever either of two scans of one text forbids. */
export const mergeSyntax = (first: Syntax, second: Syntax): Syntax => ({
  ...second,
  ...first,
  spans: [...first.spans, ...second.spans],
  addingFinalNewline: first.addingFinalNewline ?? second.addingFinalNewline,
  removingFinalNewline: first.removingFinalNewline ?? second.removingFinalNewline,
  refusesIndents:
    (first.refusesIndents ?? second.refusesIndents) &&
    ((indents): string | undefined => first.refusesIndents?.(indents) ?? second.refusesIndents?.(indents)),
});
