// A setting that most of its files break is more likely wrong than they are.

import type { Origin } from '../../config/cascade.js';
import { errorCount } from '../../core/base/findings.js';
import type { Notice } from '../../core/base/notices.js';
import type { RuleId, Settings } from '../../core/base/settings.js';
import { keyOf, RULE_META } from '../../core/properties/index.js';
import type { Folders } from '../../walk/folders.js';
import type { FileResult } from '../results.js';

/** Fewer files say little about a habit, and their findings drown nothing. */
const FEWEST_FILES = 10;

/** Files that share their settings: one of them, and how many they are. */
export interface Cohort {
  readonly path: string;
  count: number;
}

interface Dispute {
  readonly rule: RuleId;
  readonly origin: Extract<Origin, { kind: 'section' }>;
  readonly value: Settings[RuleId];
  breaking: number;
  governed: number;
}

function cureFor({ rule, value }: Dispute): string {
  if (rule === 'insert_final_newline' && value === false) return `write ${rule} = true, or unset`;
  if (rule === 'max_line_length') return `raise it, or add trimline_${rule} = unset to keep it for other tools`;
  return `${typeof value === 'boolean' ? '' : 'give it their value, or '}write ${keyOf(rule)} = unset`;
}

function noticeOf(dispute: Dispute, didFix: boolean): Notice {
  const { rule, origin, value, breaking, governed } = dispute;
  const fact = `${breaking} of the ${governed} files under [${origin.section}] ${didFix ? 'broke' : 'break'} ${keyOf(rule)} = ${value}`;
  const message = `${fact}. If they ${didFix ? 'were' : 'are'} right, change this line: ${cureFor(dispute)}`;
  return { path: origin.path, line: origin.line, message };
}

const brokenRulesOf = (file: FileResult): Set<RuleId> =>
  new Set([
    ...Object.entries(file.countsByRule).flatMap(([rule, counts]) => (errorCount(counts) > 0 ? (rule as RuleId) : [])),
    ...(file.repairedRules ?? []),
  ]);

/** `cohorts` count the files that the run has taken, and `unread` are those of them that turned out not to be its text. */
export function contradictedSettings(
  folders: Folders,
  files: readonly FileResult[],
  cohorts: Iterable<Cohort>,
  unread: readonly string[],
): Notice[] {
  const keyOfLine = ({ path, line }: Dispute['origin']): string => `${line} ${path}`;
  const disputes = new Map<string, Dispute>();
  for (const file of files) {
    const { origins, settings } = folders.resolve(file.path);
    for (const rule of brokenRulesOf(file)) {
      const origin = origins.get(rule);
      if (origin?.kind !== 'section' || RULE_META[rule].failure) continue;
      const dispute = disputes.get(keyOfLine(origin)) ?? {
        rule,
        origin,
        value: settings[rule],
        breaking: 0,
        governed: 0,
      };
      dispute.breaking++;
      disputes.set(keyOfLine(origin), dispute);
    }
  }
  const large = [...disputes.values()].filter(({ breaking }) => breaking >= FEWEST_FILES);
  if (large.length === 0) return [];
  for (const { path, count } of [...cohorts, ...unread.map((path) => ({ path, count: -1 }))]) {
    const { origins } = folders.resolve(path);
    for (const dispute of large) {
      const origin = origins.get(dispute.rule);
      if (origin?.kind === 'section' && keyOfLine(origin) === keyOfLine(dispute.origin)) dispute.governed += count;
    }
  }
  const didFix = files.some(({ repaired }) => repaired !== undefined);
  return large.filter(({ breaking, governed }) => 2 * breaking > governed).map((each) => noticeOf(each, didFix));
}
