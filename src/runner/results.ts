// What a run produces: all that the reporters know.

import type { Counts, Finding, Spared, Verdict } from '../core/base/findings.js';
import type { Notice } from '../core/base/notices.js';

type Kind = Omit<Finding, 'line' | 'column'>;

/** Findings as they cross threads and wait for the report: three numbers each, and each distinct wording once. */
export interface PackedFindings {
  readonly kinds: readonly Kind[];
  /** Line, column and index into `kinds`. */
  readonly numbers: Int32Array;
}

export interface FileResult {
  readonly path: string;
  /** After a fix: what is left. */
  readonly findings: PackedFindings;
  readonly spared: readonly Spared[];
  readonly counts: Readonly<Counts>;
  /** How many findings the fix repaired, if it changed the file. */
  readonly repaired?: number;
  /** The unified diff that a fix would make, as bytes, one a character. */
  readonly diff?: string;
}

export interface Skip {
  readonly path: string;
  readonly reason: string;
}

export interface Summary {
  readonly checked: number;
  readonly skipped: number;
  readonly findings: number;
  readonly fixed: number;
}

/** Paths are relative to the working directory, and every list is sorted by them. */
export interface RunResult {
  /** The files that there is something to say about. */
  readonly files: readonly FileResult[];
  /** Kept only when asked for. */
  readonly skips: readonly Skip[];
  readonly errors: readonly Notice[];
  readonly warnings: readonly Notice[];
  readonly summary: Summary;
  readonly counts: Readonly<Counts>;
  /** The run that `undo` would restore. */
  readonly backup?: string;
}

function pack(findings: readonly Finding[]): PackedFindings {
  const kinds: Kind[] = [];
  const indexes = new Map<string, number>();
  const numbers = new Int32Array(findings.length * 3);
  for (let at = 0; at < findings.length; at++) {
    const finding = findings[at];
    let index = finding.excerpt || finding.replacements ? undefined : indexes.get(finding.message);
    const known = index === undefined ? undefined : kinds[index];
    if (
      index === undefined ||
      known?.rule !== finding.rule ||
      known.fix !== finding.fix ||
      known.reason !== finding.reason
    ) {
      index = kinds.push(finding) - 1;
      if (!finding.excerpt && !finding.replacements) indexes.set(finding.message, index);
    }
    numbers[at * 3] = finding.line;
    numbers[at * 3 + 1] = finding.column;
    numbers[at * 3 + 2] = index;
  }
  return { kinds, numbers };
}

export const resultOf = (path: string, { findings, spared, counts }: Verdict): FileResult => ({
  path,
  findings: pack(findings),
  spared,
  counts,
});

export function findingsOf({ findings: { kinds, numbers } }: FileResult): Finding[] {
  return Array.from({ length: numbers.length / 3 }, (_, at) => ({
    ...kinds[numbers[at * 3 + 2]],
    line: numbers[at * 3],
    column: numbers[at * 3 + 1],
  }));
}
