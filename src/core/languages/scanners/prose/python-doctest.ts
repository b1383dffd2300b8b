import type { Found } from '../../toolkit/found.js';
import { isBlankLine, linesOf } from '../../toolkit/lines.js';
import type { Protection } from '../../types.js';

const DOCTEST: Protection = {
  reason: 'inside a doctest, which is compared exactly',
  kind: 'doctest',
  trailing: 'unsafe',
};
const PROMPT = /^[ \t]*>>>(?: |$)/;
const FURTHER_PROMPT = /^[ \t]*\.\.\.(?: |$)/;
const MAY_GO_ON_IN_STRING = /"""|'''|\\[ \t]*$/;

/** Python's doctest reads the file itself, not what a renderer makes of it. An example ends at a blank line. */
export function protectDoctests(found: Found): void {
  if (!found.text.includes('>>>')) return;
  let part: 'prose' | 'code' | 'string' | 'output' = 'prose';
  for (const line of linesOf(found.text)) {
    if (isBlankLine(line)) part = 'prose';
    else if (PROMPT.test(line.text)) part = 'code';
    else if (part !== 'prose' && !FURTHER_PROMPT.test(line.text)) part = 'output';
    if (part === 'code' && MAY_GO_ON_IN_STRING.test(line.text)) part = 'string';
    if (part === 'string' || part === 'output') found.add(line.start, line.end, DOCTEST);
  }
}
