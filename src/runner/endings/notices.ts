import type { Notice } from '../../core/base/notices.js';
import type { Conversion } from '../../core/base/settings.js';
import { attributeLineFor, attributesFor } from '../../core/git/attribute-line.js';
import { nameOf } from '../../fs/paths.js';
import type { EndingNotes } from './notes.js';

const CURE = 'trimline init --gitattributes';
const NAMED_SCRIPTS = 3;

function unenforcedNotice(conversions: readonly Conversion[], checkout: Conversion['checkout']): Notice[] {
  const causes = new Set(conversions.filter((each) => each.checkout === checkout).map(({ cause }) => cause));
  if (causes.size === 0) return [];
  const wanted = checkout === 'lf' ? 'crlf' : 'lf';
  const message =
    `git checks files out with ${checkout.toUpperCase()} here (${[...causes].sort().join(', ')}), so that passes and ` +
    `end_of_line = ${wanted} is not enforced; "* ${attributesFor(wanted)}" in .gitattributes gives every clone ` +
    `${wanted.toUpperCase()} (${CURE})`;
  return [{ path: '', message }];
}

/** Says once what git's conversion on this machine has let pass. */
export class EndingNotices {
  private readonly unenforcing = new Map<string, Conversion>();
  private readonly scripts = new Map<string, Conversion>();

  add(path: string, { conversion, isUnenforced, isBrokenHere }: EndingNotes): void {
    if (isUnenforced) this.unenforcing.set(conversion.cause, conversion);
    if (isBrokenHere) this.scripts.set(path, conversion);
  }

  list(show: (path: string) => string): Notice[] {
    const conversions = [...this.unenforcing.values()];
    return [...unenforcedNotice(conversions, 'crlf'), ...unenforcedNotice(conversions, 'lf'), ...this.ofScripts(show)];
  }

  private ofScripts(show: (path: string) => string): Notice[] {
    const paths = [...this.scripts.keys()].sort();
    if (paths.length === 0) return [];
    const named = paths.slice(0, NAMED_SCRIPTS);
    const lines = new Set(named.map((path) => `"${attributeLineFor(nameOf(path), 'lf')}"`));
    const more = paths.length > named.length ? ` and ${paths.length - named.length} more` : '';
    const others = paths.length > 1 ? `, as it does ${named.slice(1).map(show).join(', ')}${more}` : '';
    const message =
      `git checks this script out with CRLF here (${this.scripts.get(paths[0])?.cause}), which breaks it${others}; ` +
      `put ${[...lines].join(' and ')} in .gitattributes (${CURE})`;
    return [{ path: paths[0], message }];
  }
}
