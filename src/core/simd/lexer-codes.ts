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
  /** The range's end is a token, one of whose `hiders` is here. The answer is where what it hides ends, or -1. */
  Hidden,
}

/** How a token goes on after its opener. */
export enum Trait {
  Comment = 1,
  /** It ends with its line at the latest. */
  OneLine = 2,
  ClosesAtLineStart = 4,
  /** There is more to do than to note its kind. */
  LeftToCaller = 8,
  /** The same, only where kinds are asked for. */
  LeftForKinds = 16,
}

export enum Finding {
  /** That of the token at which `nextToken` stopped, or -1. */
  Rank,
  /** Just past the last string that `nextToken` stepped over, or -1. */
  StringEnd,
  /** How many of the brackets that a token `nests` were open where its text stopped. */
  Depth,
}
