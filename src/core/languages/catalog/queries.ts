import { scanner, strings } from '../scanners/index.js';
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
    load: scanner('graphql', 'scanGraphQl'),
    needs: needs.SPACED_CODE,
  },
  {
    name: 'SPARQL',
    ...UNICODE,
    ...FREE_HASH,
    dialects: 'Turtle',
    load: strings({ escaped: `""" '''`, oneLine: `" '`, skips: ['<', /<[^\s<>"]{1,400}>/] }),
  },
  { name: 'Rego', ...UNICODE, ...FREE_HASH, dialects: 'Open Policy Agent', load: strings({ raw: '`', oneLine: '"' }) },
];
