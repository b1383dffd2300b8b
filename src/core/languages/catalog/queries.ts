import { described, scanner, strings } from '../scanners/index.js';
import { FEWEST_BLANKS } from '../toolkit/margins.js';
import { ONE_LINE } from '../toolkit/quotes.js';
import type { Language } from '../types.js';
import * as needs from './needs.js';
import { FREE, FREE_HASH, UNICODE } from './traits.js';

export const queryLanguages = (): Language[] => [
  {
    name: 'SQL',
    ...FREE,
    knowsEveryLiteral: true,
    hasSingleQuotedStrings: true,
    lineComment: '--',
    blockComment: ['/*', '*/'],
    load: scanner('sql', 'scanSql'),
    extensions: 'psql',
    dialects: 'PLSQL, PLpgSQL, SQLPL, TSQL, HiveQL, CQL',
    needs: needs.SPACED_CODE,
  },
  {
    name: 'GraphQL',
    ...UNICODE,
    ...FREE_HASH,
    knowsEveryLiteral: true,
    load: described({
      tokens: [
        ['"""', { hides: ['\\', /\\"""/y], margin: FEWEST_BLANKS }],
        ['"', ONE_LINE],
      ],
    }),
    needs: needs.SPACED_CODE,
  },
  {
    name: 'SPARQL',
    ...UNICODE,
    ...FREE_HASH,
    dialects: 'Turtle',
    load: strings({ escaped: `""" '''`, oneLine: `" '`, tokens: [[/<[^\s<>"]{1,400}>/, 'unknown']] }),
  },
  { name: 'Rego', ...UNICODE, ...FREE_HASH, dialects: 'Open Policy Agent', load: strings({ raw: '`', oneLine: '"' }) },
];
