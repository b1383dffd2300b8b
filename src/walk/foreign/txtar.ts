// Go's txtar archives: a script, and then files that each open with `-- name --`. Notes have headings of that form too.

import { isHousekeeping } from './names.js';
import type { Sample } from './sample.js';

const ARCHIVE_NAME = /\.(?:txt|test|(?:test)?script)$/i;
const FILE_LINE = /^-- (\S.*) --\r?$/gm;
/** A name with an extension, a path, or a part of a test. Not `Usage`, `Input/Output`, `v1.2` or a date. */
const FILE_NAME =
  /^(?:[\w$@./-]*\.[a-z]\w*|[a-z$._][\w$@.-]*\/[\w$@./-]+|std(?:in|out|err)|golden|want|expect(?:ed)?|in(?:put)?|out(?:put)?)$/;
/** One of testscript's own commands, after any conditions. */
const COMMAND = /^(?:\[\S+\] |! )*(?:exec|cmp|cmpenv|stdin|stdout|stderr|exists) \S/m;

export function isTxtar({ name, head, tail }: Sample): boolean {
  if (!ARCHIVE_NAME.test(name)) return false;
  const files = [...`${head}\n${tail}`.matchAll(FILE_LINE)];
  if (files.length === 0) return false;
  if (COMMAND.test(head.slice(0, files[0].index))) return true;
  return !isHousekeeping(name.toLowerCase()) && files.some(([, each]) => FILE_NAME.test(each));
}
