import path from 'node:path';
import { INCLUDE_GROUPS, type StyleguideConfig } from '../config.js';

/** In output order. */
export const GROUP = { related: 0, cSystem: 1, cppSystem: 2, otherLibrary: 3, project: 4 } as const;

/** An include's group; undefined for a quoted name that is not a header's. */
export type Classifier = (name: string, isAngled: boolean) => number | undefined;

const C_STANDARD_HEADERS = new Set(
  `assert.h complex.h ctype.h errno.h fenv.h float.h inttypes.h iso646.h limits.h locale.h math.h setjmp.h signal.h
  stdalign.h stdarg.h stdatomic.h stdbool.h stddef.h stdint.h stdio.h stdlib.h stdnoreturn.h string.h tgmath.h
  threads.h time.h uchar.h wchar.h wctype.h ccomplex ciso646 cstdalign cstdbool ctgmath`.split(/\s+/),
);

export function classifierFor(file: string, config: StyleguideConfig): Classifier {
  const ownStem = config.isSource(file) ? path.parse(file).name : undefined;
  return (name: string, isAngled: boolean): number | undefined => {
    for (const [group, override] of INCLUDE_GROUPS.entries()) if (config.matches(override, name)) return group;
    const { name: stem, base } = path.posix.parse(name);
    if (stem === ownStem) return GROUP.related;
    if (C_STANDARD_HEADERS.has(name) || (isAngled && /^[a-z][\w/-]*\.h$/.test(name))) return GROUP.cSystem;
    if (/^[a-z\d_]+$/.test(name)) return GROUP.cppSystem;
    if (isAngled) return GROUP.otherLibrary;
    return config.isHeader(base) ? GROUP.project : undefined;
  };
}
