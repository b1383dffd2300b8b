import { CRLF, SPACES, SPARED, TRIM, table, UNSAFE } from './table.js';

table('a.js', [
  ['a template', TRIM, '`a \n` \n', '`a \n`\n'],
  ['code in a hole', SPACES, '`${{\n\ta: `\n\t`}}\n\t`\n', '`${{\n  a: `\n\t`}}\n\t`\n'],
  ['a backtick in a regex', TRIM, 'x = /[/`]/ \ny \n', 'x = /[/`]/\ny\n'],
  ['a regex after a condition', TRIM, 'if (a) /`/.test(b) \n', 'if (a) /`/.test(b)\n'],
  ['a regex after a block', TRIM, '{} /`/.test(b) \n', '{} /`/.test(b)\n'],
  ['a division after a group', TRIM, '(a) / `/ \n`\n', UNSAFE],
  ['a division after an object', TRIM, 'x = {} / `/ \n`\n', UNSAFE],
  ['a division after an increment', TRIM, 'a++ / `/ \n`\n', UNSAFE],
  ['a division after a keyword as a property', TRIM, 'a.return / `/ \n`\n', UNSAFE],
  ['a division after a function expression', TRIM, 'x = async function (a = {}) {} / `/ \n`\n', UNSAFE],
  ['a division after a class expression', TRIM, 'x = class {} / `/ \n`\n', UNSAFE],
  ['a regex after a labelled block', TRIM, 'a: {} /`/.test(b) \n', 'a: {} /`/.test(b)\n'],
  ['a division after an object in a conditional', TRIM, 'a ? b : {} / `/ \n`\n', UNSAFE],
  ['a continued string', SPACES, '"a\\\r\n\tb"\r\n', SPARED],
  ['JSX text', { ...TRIM, ...SPACES }, "<a>\n\tit's ` \n</a> \n", "<a>\n  it's `\n</a>\n"],
  ['a JSX attribute', SPACES, '<a b="\\"\n\tc="\n\t" />\n', '<a b="\\"\n  c="\n\t" />\n'],
  ['a template in JSX', SPACES, '<>{`\n\t`}</>\n', SPARED],
  ['an unterminated template', SPACES, '`\n\ta\n', UNSAFE],
  ['endings in a template', CRLF, '`\n`\n', '`\r\n`\r\n'],
]);
table('a.ts', [
  ['a cast', TRIM, 'x = <T>y \nz \n', 'x = <T>y\nz\n'],
  ['a division after an assertion', TRIM, 'a! / `/ \n`\n', UNSAFE],
]);
table('a.tsx', [
  ['type parameters', TRIM, 'f = <T,>(a) => `b \n` \n', 'f = <T,>(a) => `b \n`\n'],
  ['a generic function type', TRIM, 'let f: <T>(a: T) => T \n', 'let f: <T>(a: T) => T\n'],
  ['type arguments of an element', TRIM, "<A<B>>it's</A> \n", "<A<B>>it's</A>\n"],
]);
