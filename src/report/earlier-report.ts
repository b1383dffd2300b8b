// Knows our reports again, so that `--output-file` may replace one even where the run checks it.

import { RULE_IDS } from '../core/properties/index.js';

const RULE = `(${RULE_IDS.join('|')})`;

/** How each format starts, in this release and the earlier ones. Other tools write the same formats, so each has a mark of ours. */
const OPENINGS: readonly RegExp[] = [
  // A report with nothing to say, or a file made to be filled.
  /^\s*(\[\s*\]\s*)?$/,
  /^\{\s*"version":\s*1,\s*"findings":\s*\[\s*\],\s*"errors":/,
  new RegExp(
    String.raw`^\{\s*"version":\s*1,\s*"findings":\s*\[\s*\{\s*"path":.*,\s*"line":\s*\d+,\s*"column":\s*\d+,\s*("end(Line|Column)":\s*\d+,\s*)*"rule":\s*"${RULE}"`,
  ),
  new RegExp(String.raw`^\[\s*\{\s*"type":\s*"issue",\s*"check_name":\s*"${RULE}"`),
  /^\{\s*"\$schema":[^[]*"runs":\s*\[\s*\{\s*"tool":\s*\{\s*"driver":\s*\{\s*"name":\s*"trimline"/,
  /^<\?xml [^>]*>\s*<testsuites name="trimline" /,
  /^<\?xml [^>]*>\s*<checkstyle [^>]*>\s*(<\/checkstyle>|<file [^>]*>\s*<error [^>]* source="trimline)/,
  new RegExp(`^::(error|warning|notice) (file=.*,)?title=(trimline|${RULE})::`),
  // Text, gcc and GitHub's log: a finding, a fixed file, or the summary alone.
  new RegExp(String.raw`^.+:\d+:\d+: .* \[${RULE}\]\r?\n`),
  /^fixed .+ \([\d,]+ findings?\)\r?\n/,
  /^(No|Nothing|Fixed|[\d,]+) .*\. Checked [\d,]+ files?(, skipped [\d,]+)?\.\r?\n/,
];

export const startsLikeReport = (head: string): boolean => OPENINGS.some((opening) => opening.test(head));
