import { bothHazards } from '../../base/unsafe-kinds.js';
import type { Kind, Kinds, Syntax } from '../types.js';

/** The kinds on which two scans of one text agree. */
export const agreedKinds = (first: Kinds | undefined, second: Kinds | undefined): Kinds | undefined =>
  first &&
  second && {
    at(offset: number): Kind {
      const kind = first.at(offset);
      return kind === second.at(offset) ? kind : 'unknown';
    },
  };

/** Forbids whatever either of two scans of one text forbids. */
export const mergeSyntax = (first: Syntax, second: Syntax): Syntax => ({
  ...second,
  ...first,
  spans: [...first.spans, ...second.spans],
  kinds: agreedKinds(first.kinds, second.kinds),
  addingFinalNewline: bothHazards(first.addingFinalNewline, second.addingFinalNewline),
  removingFinalNewline: bothHazards(first.removingFinalNewline, second.removingFinalNewline),
  refusesIndents:
    (first.refusesIndents ?? second.refusesIndents) &&
    ((indents): string | undefined => first.refusesIndents?.(indents) ?? second.refusesIndents?.(indents)),
});
