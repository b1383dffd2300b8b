import type { UnsafeKind } from '../../base/unsafe-kinds.js';
import type { Protection } from '../types.js';

/** Text that is a value: its indentation and blank lines are content, its trailing whitespace probably a slip. */
export const content = (reason: string, kind?: UnsafeKind): Protection => ({
  reason,
  kind,
  trailing: 'unsafe',
  indent: 'spared',
  blank: 'spared',
});

/** For languages that do not normalise the line endings of a value. */
export const keepingEndings = (protection: Protection): Protection => ({ ...protection, ending: 'unsafe' });

export const STRING = content('inside a multi-line string', 'string');
export const HEREDOC = content('inside a heredoc', 'heredoc');
export const VERBATIM_STRING = keepingEndings(STRING);
export const AFTER_ESCAPE: Protection = { reason: 'after an escape character', trailing: 'unsafe' };
export const VALUE_END: Protection = { reason: 'at the end of a value', kind: 'value', trailing: 'unsafe' };
export const ENDS_CONTINUATION: Protection = { reason: 'the end of a continued line', blank: 'spared' };
/** Forbids nothing: it tells a language whose indentation is syntax which lines hold no code. */
export const COMMENT: Protection = { reason: 'a comment' };
export const LOST: Protection = {
  reason: 'after a string, comment or block that never ends',
  trailing: 'unsafe',
  indent: 'unsafe',
  blank: 'unsafe',
};
