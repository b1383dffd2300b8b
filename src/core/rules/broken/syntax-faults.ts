import { SCAN_LIMIT } from '../../base/limits.js';
import type { SyntaxFault } from '../../languages/types.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { Fault } from './broken-rule.js';

/** What the language's scanner has noted, in order. It needs the whole text. */
export function syntaxFaults({ scan, isWhole, file }: SourceWindow, kind: SyntaxFault['kind']): SyntaxFault[] {
  if (!isWhole || file.source.size > SCAN_LIMIT) return [];
  scan.includeKinds();
  return (scan.syntax.faults ?? [])
    .filter((fault) => fault.kind === kind)
    .sort((left, right) => left.start - right.start);
}

/** `hazard` says why its repair is unsafe. */
export const faultOf = ({ start, end, message = '', repair }: SyntaxFault, hazard: string): Fault => ({
  start,
  end,
  message,
  edits: repair === undefined ? undefined : [{ start, end, text: repair }],
  restriction: unsafeBecause(hazard),
});
