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
  /** A backslash that ends its line, with blanks after it or a blank line below. */
  Continuation,
  /** The answer is whether the `R"` here opens one. */
  MaybeRawString,
  /** The range runs from a heredoc's opener to its body. The answer is where code goes on. */
  HeredocBody,
  /** Asks the first token of a table to `read`. The numbers after it ask the others. */
  Read,
}

/** How a token goes on after its opener. */
export enum Trait {
  Comment = 1,
  Nests = 2,
  /** A backslash hides the next character. In a comment it hides only the line's ending. */
  Escapes = 4,
  /** Quotes right before the closer are text, as in `""""`. */
  Greedy = 8,
  /** It ends with its line at the latest. */
  OneLine = 16,
  /** The caller reads all of it. */
  Asked = 32,
  /** With `Asked`: a body begins on the line below. */
  Heredoc = 64,
}
