// A project that formats its code must tell its formatter where its tests' input lies.

import { attempt } from '../../fs/errors.js';
import { readConfigBytes } from '../../fs/text-file.js';
import type { Folder } from '../folders.js';
import { type IgnoreRule, IgnoreRules } from '../ignores/index.js';
import { patternLinesOf } from '../pattern-file.js';
import { ANY_NAME } from './claim.js';
import { FORMATTER_LIST } from './table.js';

const NO_RULES = new IgnoreRules();

/** `a/**` names the folder `a` too, unless a line may take some of its files back. */
function asFolders(lines: readonly string[]): readonly string[] {
  if (lines.some((line) => line.startsWith('!'))) return lines;
  return lines.map((line) => line.replace(/^\/?([^#].*)\/\*\*? *$/, '/$1'));
}

export class FormatterLists {
  private readonly known = new Map<Folder, IgnoreRules>();

  /** Above a project's root, no list counts. */
  constructor(private readonly isRoot: (folder: Folder) => boolean) {}

  /** The line that keeps this very folder from the formatter. One for all of its parent says nothing of it. */
  ruleNaming(folder: Folder, parent: Folder): IgnoreRule | undefined {
    const around = this.rulesIn(parent);
    return around === NO_RULES || around.ignoring(ANY_NAME, true) ? undefined : around.ignoring(folder.name, true);
  }

  private rulesIn(folder: Folder): IgnoreRules {
    let rules = this.known.get(folder);
    if (rules === undefined) {
      const above = folder.parent && !this.isRoot(folder) ? this.rulesIn(folder.parent).enter(folder.name) : NO_RULES;
      const source = folder.prefix + FORMATTER_LIST;
      const bytes = folder.has(FORMATTER_LIST) ? attempt(() => readConfigBytes(source)) : undefined;
      rules = bytes ? above.with([{ source, lines: asFolders(patternLinesOf(bytes)) }]) : above;
      this.known.set(folder, rules);
    }
    return rules;
  }
}
