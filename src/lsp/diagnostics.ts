import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { type Finding, findingsOf } from '../core/base/findings.js';
import { Baseline } from '../runner/baseline/baseline.js';
import { baselinesAround } from '../runner/baseline/locate.js';
import { type BufferLinter, ENDING_RULES } from './buffer-linter.js';
import { stampOf } from './config-watcher.js';
import { Offsets } from './offsets.js';

export const SOURCE = 'trimline';

export interface Diagnosed {
  readonly finding: Finding;
  readonly diagnostic: Diagnostic;
}

/** A buffer with its diagnostics. */
export interface Diagnosis {
  readonly buffer: BufferLinter;
  readonly diagnosed: readonly Diagnosed[];
}

/** A baseline can be large, so unlike the configs it is kept until it changes. */
const baselines = new Map<string, { readonly stamp: string; readonly baseline: Baseline }>();

function baselineFor(file: string): Baseline | undefined {
  const path = baselinesAround([file]).at(0);
  if (path === undefined) return undefined;
  const stamp = stampOf(path);
  if (baselines.get(path)?.stamp !== stamp) baselines.set(path, { stamp, baseline: new Baseline(path) });
  return baselines.get(path)?.baseline;
}

function messageOf({ rule, message, fix, reason }: Finding, { setsEnding }: BufferLinter): string {
  if (fix === 'unsafe') return `${message} (unsafe to fix: ${reason})`;
  const isLeftToUser = ENDING_RULES.includes(rule) && fix === 'none' && !setsEnding;
  return isLeftToUser ? `${message}: set the line ending in the editor` : message;
}

/** What `check` would report of the buffer. */
export function diagnose(buffer: BufferLinter): Diagnosis {
  const { document, path } = buffer;
  const baseline = baselineFor(path);
  const result = buffer.check(baseline?.detail);
  const offsets = new Offsets(document.getText());
  const diagnosed = findingsOf(baseline?.apply(path, result) ?? result).map((finding) => {
    const [start, end] = [finding, finding.end ?? finding].map((position) => document.positionAt(offsets.of(position)));
    const diagnostic: Diagnostic = {
      range: { start, end },
      severity: finding.isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
      source: SOURCE,
      code: finding.rule,
      message: messageOf(finding, buffer),
    };
    return { finding, diagnostic };
  });
  return { buffer, diagnosed };
}
