// The properties of the house styles. Their checks read other files, so they live in `src/house-styles`.

import { BOOLEAN, type RuleId } from '../base/settings.js';
import type { RuleMeta } from './rule-meta.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly license_header?: boolean;
    readonly include_guard?: boolean;
    readonly include_order?: boolean;
    readonly jbeam_format?: boolean;
    readonly jbeam_sort_nodes?: boolean;
  }
}

const houseRule = (id: RuleId, summary: string, before: string, after: string): RuleMeta => ({
  id,
  summary,
  words: BOOLEAN,
  example: { settings: { [id]: true }, before, after },
  isFileLevel: true,
  editsMidLine: true,
  rewritesContent: true,
});

export const HOUSE_RULES: readonly RuleMeta[] = [
  houseRule(
    'license_header',
    'The file opens with the licence in .styleguide-license',
    'int a;\n',
    '// Copyright (c) Acme\n\nint a;\n',
  ),
  houseRule(
    'include_guard',
    'A header has the include guard that its path gives',
    '#ifndef X\n#define X\n#endif\n',
    '#ifndef APP_A_H_\n#define APP_A_H_\n#endif  // APP_A_H_\n',
  ),
  houseRule(
    'include_order',
    'Includes are grouped and sorted',
    '#include <map>\n#include <math.h>\n',
    '#include <math.h>\n\n#include <map>\n',
  ),
  houseRule(
    'jbeam_format',
    'A JBeam file has the layout that its JBFL rules give',
    '{"a":[1 2,]}',
    '{\n  "a" : [1.0, 2.0]\n}',
  ),
  houseRule(
    'jbeam_sort_nodes',
    'JBeam nodes are sorted and numbered',
    '{"p":{"nodes":[["n1",0,0,2],["n2",0,0,1]]}}',
    '{"p":{"nodes":[["n0",0,0,1],["n1",0,0,2]]}}',
  ),
];
