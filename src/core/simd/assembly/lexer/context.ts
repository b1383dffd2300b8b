// As much of JavaScript's grammar as it takes to tell a regex from a division, and JSX from a comparison.

import { numberOf, OTHER, setOf } from './words';

const BEFORE_VALUE = setOf(
  'await break case continue debugger default delete do else extends in instanceof new return throw typeof void yield',
);
const BEFORE_CONDITION = setOf('if while for with');
const BEFORE_STATEMENT = setOf('; { } ) do else default');
const BEFORE_BLOCK = setOf('; { } ) do else =>');
const BEFORE_PROPERTY = setOf('. #');
const BEFORE_BODY = setOf('function class');
const ASYNC = numberOf('async');
const AWAIT = numberOf('await');
const FOR = numberOf('for');
const OF = numberOf('of');
const QUESTION_MARK = numberOf('?');
const COLON = numberOf(':');
const SEMICOLON = numberOf(';');

/**
 * What is open. After a `Condition` or a `Block` a statement begins; after a `Group`, an `Object` or the `Body` of a
 * function or class expression, an operator comes. A `Hole` is a template's `${`, an `Embed` JSX's `{`.
 */
export enum Open {
  Nothing = -1,
  Block,
  Body,
  Condition,
  Group,
  Object,
  Hole,
  Embed,
  Tag,
  Children,
}

export const open: Open[] = [];
export let expectsValue = true;
/** The last word or punctuator. */
let previous = SEMICOLON;
let asyncIsValue = false;
/** The depths of the function and class expressions whose body is still to come. */
const heads: i32[] = [];
/** The depths of the conditionals whose colon is still to come. */
const conditionals: i32[] = [];

export function topOf(stack: i32[]): i32 {
  return stack.length > 0 ? stack[stack.length - 1] : -1;
}

/** Takes the entry for the current depth, dropping those of brackets that have closed. */
function take(depths: i32[]): bool {
  while (topOf(depths) > open.length) depths.pop();
  return topOf(depths) === open.length && depths.pop() >= 0;
}

export function beginProgram(): void {
  open.length = heads.length = conditionals.length = 0;
  punctuator(SEMICOLON);
}

export function value(): void {
  previous = OTHER;
  expectsValue = false;
}

export function punctuator(token: i32): void {
  if (token === QUESTION_MARK) conditionals.push(open.length);
  if (token === SEMICOLON) take(heads);
  // Among statements, a colon that no `?` awaits ends a label or a case.
  previous = token === COLON && !take(conditionals) && topOf(open) <= Open.Body ? SEMICOLON : token;
  expectsValue = true;
}

export function word(name: i32): void {
  const token = BEFORE_PROPERTY[previous] ? OTHER : name;
  const isValue = previous === ASYNC ? asyncIsValue : expectsValue && !BEFORE_STATEMENT[previous];
  if (token === ASYNC) asyncIsValue = isValue;
  else if (isValue && BEFORE_BODY[token]) heads.push(open.length);
  expectsValue = BEFORE_VALUE[token] || (token === OF && topOf(open) === Open.Condition && !expectsValue);
  if (token !== AWAIT || previous !== FOR) previous = token;
}

export function openBracket(token: i32, isBrace: bool): void {
  if (!isBrace) open.push(BEFORE_CONDITION[previous] ? Open.Condition : Open.Group);
  else if (expectsValue) open.push(BEFORE_BLOCK[previous] ? Open.Block : Open.Object);
  else open.push(take(heads) ? Open.Body : Open.Block);
  punctuator(token);
}

/** Opens code inside a template or JSX. */
export function openCode(kind: Open): void {
  open.push(kind);
  punctuator(OTHER);
}

/** Returns what the bracket closed. */
export function closeBracket(token: i32, isBrace: bool): Open {
  const innermost = topOf(open);
  const closes = isBrace ? innermost !== Open.Nothing : innermost === Open.Condition || innermost === Open.Group;
  const closed = closes ? open.pop() : Open.Nothing;
  if (closed === Open.Condition || closed === Open.Block) punctuator(token);
  else value();
  return closed;
}
