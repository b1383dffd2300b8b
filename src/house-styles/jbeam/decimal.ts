/** Numbers print without an exponent, so this bounds how much one of them can grow. */
export const MAX_EXPONENT = 1000;

/** An exact number. `whole` has no leading zeros and `fraction` no trailing ones, so zero is two empty strings. */
export interface Decimal {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

/** Reads a number literal; undefined when its exponent is beyond the limit. */
export function parseDecimal(literal: string): Decimal | undefined {
  const [mantissa, exponentDigits = '0'] = literal.replace(/^[+-]/, '').split(/e/i);
  const exponent = Number(exponentDigits);
  if (Math.abs(exponent) > MAX_EXPONENT) return undefined;
  const [before, after = ''] = mantissa.split('.');
  const point = before.length + exponent;
  const digits = ('0'.repeat(Math.max(0, -point)) + before + after).padEnd(point, '0');
  const split = Math.max(0, point);
  let end = digits.length;
  while (end > split && digits[end - 1] === '0') end--;
  const whole = digits.slice(0, split).replace(/^0+/, '');
  const fraction = digits.slice(split, end);
  return { negative: literal[0] === '-' && whole + fraction !== '', whole, fraction };
}

export function printDecimal({ negative, whole, fraction }: Decimal, minimumDecimals = 1): string {
  return `${negative ? '-' : ''}${whole || '0'}.${fraction.padEnd(Math.max(1, minimumDecimals), '0')}`;
}

const compareDigits = (a: string, b: string): number => Number(a > b) - Number(a < b);

export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const [x, y] = a.negative ? [b, a] : [a, b];
  return x.whole.length - y.whole.length || compareDigits(x.whole, y.whole) || compareDigits(x.fraction, y.fraction);
}
