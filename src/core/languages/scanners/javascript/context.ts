export const KEYWORDS_BEFORE_VALUE = new Set(
  'await break case continue debugger default delete do else extends in instanceof new return throw typeof void yield'.split(
    ' ',
  ),
);
const KEYWORDS_BEFORE_CONDITION = new Set(['if', 'while', 'for', 'with']);
const BEFORE_STATEMENT = new Set([';', '{', '}', ')', 'do', 'else', 'default']);
const STATEMENT_LISTS = new Set<Open | undefined>([undefined, 'block', 'body']);

/**
 * What is open. After a `condition` or a `block` a statement begins; after a `group`, an `object` or the `body` of a
 * function or class expression, an operator comes. A `hole` is a template's `${`, an `embed` JSX's `{`.
 */
export type Open = 'condition' | 'group' | 'block' | 'body' | 'object' | 'hole' | 'embed' | 'tag' | 'children';

/** As much of JavaScript's grammar as it takes to tell a regex from a division, and JSX from a comparison. */
export class Context {
  readonly open: Open[] = [];
  expectsValue = true;
  /** The last word or punctuator, or '' after a literal or a property name. */
  private previous = ';';
  private asyncIsValue = false;
  /** The depths of the function and class expressions whose body is still to come. */
  private readonly heads: number[] = [];
  /** The depths of the conditionals whose colon is still to come. */
  private readonly conditionals: number[] = [];

  get innermost(): Open | undefined {
    return this.open[this.open.length - 1];
  }

  value(): void {
    this.previous = '';
    this.expectsValue = false;
  }

  punctuator(token: string): void {
    if (token === '?') this.conditionals.push(this.open.length);
    const isColon = token === ':' && !this.take(this.conditionals);
    // Among statements, a colon that no `?` awaits ends a label or a case.
    const endsLabel = isColon && STATEMENT_LISTS.has(this.innermost);
    if (token === ';') this.take(this.heads);
    this.previous = endsLabel ? ';' : token;
    this.expectsValue = true;
  }

  word(text: string): void {
    const word = this.previous === '.' || this.previous === '#' ? '' : text;
    const isValue =
      this.previous === 'async' ? this.asyncIsValue : this.expectsValue && !BEFORE_STATEMENT.has(this.previous);
    if (word === 'async') this.asyncIsValue = isValue;
    else if (isValue && (word === 'function' || word === 'class')) this.heads.push(this.open.length);
    const isLoopWord = word === 'of' && this.innermost === 'condition' && !this.expectsValue;
    this.previous = word === 'await' && this.previous === 'for' ? 'for' : word;
    this.expectsValue = isLoopWord || KEYWORDS_BEFORE_VALUE.has(word);
  }

  openBracket(char: string): void {
    this.open.push(
      char === '{' ? this.braceKind() : KEYWORDS_BEFORE_CONDITION.has(this.previous) ? 'condition' : 'group',
    );
    this.punctuator(char);
  }

  /** Opens code inside a template or JSX. */
  openCode(kind: 'hole' | 'embed'): void {
    this.open.push(kind);
    this.punctuator('(');
  }

  /** Returns what the bracket closed. */
  closeBracket(char: string): Open | undefined {
    const isStray = char === ')' && this.innermost !== 'condition' && this.innermost !== 'group';
    const closed = isStray ? undefined : this.open.pop();
    if (closed === 'condition' || closed === 'block') this.punctuator(char);
    else this.value();
    return closed;
  }

  private braceKind(): Open {
    const { previous } = this;
    if (this.expectsValue)
      return previous === '=>' || (BEFORE_STATEMENT.has(previous) && previous !== 'default') ? 'block' : 'object';
    return this.take(this.heads) ? 'body' : 'block';
  }

  /** Takes the entry for the current depth, dropping those of brackets that have closed. */
  private take(depths: number[]): boolean {
    while (depths[depths.length - 1] > this.open.length) depths.pop();
    return depths[depths.length - 1] === this.open.length && depths.pop() !== undefined;
  }
}
