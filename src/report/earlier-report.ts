// Knows our reports again, so that `--output-file` may replace one even where the run checks it.

/** How each format starts, in this release and the earlier ones. */
const OPENINGS: readonly RegExp[] = [
  // A report with nothing to say, or a file made to be filled.
  /^\s*(\[\s*\]\s*)?$/,
  /^\{\s*"version":\s*1,\s*"findings":\s*\[/,
  /^\[\s*\{\s*"type":\s*"issue",\s*"check_name":/,
  /^\{\s*"\$schema":\s*"[^"]*sarif[^"]*",\s*"version":/,
  /^<\?xml [^>]*>\s*<(testsuites name="trimline" |checkstyle version=)/,
  /^::(error|notice) (file=.*,)?title=[a-z_]+::/,
  // Text, gcc and GitHub's log: a finding, a fixed file, or the summary alone.
  /^.+:\d+:\d+: .* \[[a-z_]+\]\r?\n/,
  /^fixed .+ \([\d,]+ findings?\)\r?\n/,
  /^(No|Nothing|Fixed|[\d,]+) .*\. Checked [\d,]+ files?(, skipped [\d,]+)?\.\r?\n/,
];

export const startsLikeReport = (head: string): boolean => OPENINGS.some((opening) => opening.test(head));
