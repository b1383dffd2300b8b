/** The kinds of unsafe fix that `trimline_allow_fixes` can name, each with what it changes. */
export const UNSAFE_KINDS = {
  docstring: 'A Python docstring, unless it holds a doctest',
  doctest: 'An example that is run as a test, and a docstring that holds one',
  string: 'Any other string that spans lines',
  heredoc: 'The text of a heredoc',
  'code-block': 'Code in Markdown, and the verbatim blocks of other documents',
  'block-scalar': 'A YAML block scalar',
  template: 'What a template or PHP prints, such as its final newline',
  preformatted: 'What HTML and XML keep as it is: <pre>, an attribute, CDATA',
  value: 'The end of a value in a Makefile or a config file',
  field: 'A field of a CSV or TSV file',
  'invisible-character': 'A character that no_invisible_characters or hidden_text finds',
  mojibake: 'Garbled text, which is restored',
} as const;

export type UnsafeKind = keyof typeof UNSAFE_KINDS;

/** Why a change could alter what a file means. */
export interface Hazard {
  /** Completes "spared: …" and "unsafe to fix: …", as in "inside a multi-line string". */
  readonly reason: string;
  /** Left out where only `--unsafe` makes the change. */
  readonly kind?: UnsafeKind;
}

/** One hazard for two. It has a kind only if they share it, so that allowing one never lifts the other. */
export const bothHazards = (first: Hazard | undefined, second: Hazard | undefined): Hazard | undefined =>
  first && second && first.kind !== second.kind ? { reason: first.reason } : (first ?? second);
