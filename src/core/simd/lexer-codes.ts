// The numbers that the lexer and its callers share. Both compilers read this file.

/** What the lexer says of a range of bytes. Those before `Multiline` matter only to kinds. */
export enum Note {
  Unknown,
  String,
  Regex,
  Comment,
  Text,
  /** A `/` or `<` that was taken for an operator. */
  Operator,
  /** The text of a string that spans lines. */
  Multiline,
  /** What opens here never ends. */
  Lost,
  DocComment,
  /** It was taken for JSX, and is none. The answer is whether to read it again as type parameters. */
  FailedElement,
}
