import { TRIM, table } from './table.js';

/** Each sample spans lines: the space inside it stays, and the one after it goes. */
const STRINGS = {
  'a.reb': ['{a {b} ^} \n}', '"{" ; }\n{ \n}'],
  'a.red': ['{a \n}'],
  'a.r': ['REBOL [a: {b \n}]'],
  'a.raku': ['Q<<a> \n>>', 'q/a \n/', 'Q:PIR {{a} \n}'],
  'a.orc': ['prints {{a \n}}'],
  'a.bsl': ['a = "b\n|c \n|d"'],
  'a.re': ['let a = {|b \n|}'],
  'a.vtl': ['$a.b("c \n")'],
  'a.yaml.sed': ['a: |\n  b \nc: d'],
};

for (const [path, samples] of Object.entries(STRINGS)) {
  table(
    path,
    samples.map((sample) => [JSON.stringify(sample), TRIM, `${sample} \n`, `${sample}\n`]),
  );
}
