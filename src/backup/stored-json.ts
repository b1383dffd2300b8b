// The JSON in a backup may have been damaged on disk, so none of it is used before it has passed here.

import { sourceOf } from '../core/base/source.js';
import { attempt } from '../fs/errors.js';
import { hashOf } from '../fs/file-source.js';

export type Test = (value: unknown) => boolean;

/** A test for each field. */
export type Shape<T> = { readonly [Field in keyof T]-?: Test };

export const isText: Test = (value): boolean => typeof value === 'string';
export const isFlag: Test = (value): boolean => typeof value === 'boolean';
export const isAmount: Test = (value): boolean => typeof value === 'number' && value >= 0;
export const isCount: Test = (value): boolean => isAmount(value) && Number.isSafeInteger(value);

export const matching =
  (pattern: RegExp): Test =>
  (value): boolean =>
    typeof value === 'string' && pattern.test(value);

export const isAbsolutePath = matching(/^(\/|[A-Za-z]:)[^\0]*$/);

export const optional =
  (test: Test): Test =>
  (value): boolean =>
    value === undefined || test(value);

export const listOf =
  (test: Test): Test =>
  (value): boolean =>
    Array.isArray(value) && value.every(test);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A field that the shape lacks is one whose name is damaged. */
export const shaped =
  <T>(shape: Shape<T>): Test =>
  (value): boolean =>
    isObject(value) &&
    Object.keys(value).every((field) => Object.hasOwn(shape, field)) &&
    Object.entries<Test>(shape).every(([field, test]) => test(value[field]));

const SUM_LENGTH = 16;

const sumOf = (value: object): string => hashOf(sourceOf(Buffer.from(JSON.stringify(value)))).slice(0, SUM_LENGTH);

/** Adds a checksum, for the damage that leaves a value looking right. Earlier releases ignore it, and wrote none. */
export const withSum = (value: object): string => JSON.stringify({ ...value, sum: sumOf(value) });

/** Undefined for damaged text. */
export function parseStored<T>(text: string, test: Test): T | undefined {
  const parsed: unknown = attempt(() => JSON.parse(text));
  if (!isObject(parsed)) return undefined;
  const { sum, ...value } = parsed;
  return (sum === undefined || sum === sumOf(value)) && test(value) ? (value as T) : undefined;
}
