// The lexer finds comments and strings. It is a module of its own, which a run loads only when a rule asks about one.

export { followBackslashes } from './c';
export { addToken, finding, newTable, newToken, nextToken, stopOf } from './described';
export { effort, scanExpression, scanJavaScript } from './javascript';
export { allocate, newString, useText } from './text';
