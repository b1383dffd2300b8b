// The baseline's format, which later releases must read. docs/internals/formats.md describes it.

import { InputError } from '../../core/base/errors.js';
import { sourceOf } from '../../core/base/source.js';
import { decodeText } from '../../core/encoding/decode-text.js';
import { attempt } from '../../fs/errors.js';
import { saveFile } from '../../fs/save.js';
import { readConfigBytes } from '../../fs/text-file.js';

const FORMAT_VERSION = 1;
const SIZE_LIMIT = 64 * 1024 * 1024;

/** Counts by path from the baseline's folder, and by rule. A later release may know rules that this one does not. */
export type BaselineCounts = Map<string, Map<string, number>>;

export class DamagedBaseline extends InputError {
  constructor(fault: string, path: string) {
    super(`the baseline is damaged (${fault}): check --write-baseline in its folder writes it anew`, path);
  }
}

export function readBaseline(path: string): BaselineCounts {
  const counts: BaselineCounts = new Map();
  const bytes = readConfigBytes(path, SIZE_LIMIT);
  if (bytes === undefined) return counts;
  const text = decodeText(bytes);
  const parsed: { version?: unknown; findings?: unknown } | undefined = attempt(() => JSON.parse(text));
  if (!parsed) throw new DamagedBaseline(/^<{7}/m.test(text) ? 'it holds a merge conflict' : 'not valid JSON', path);
  const { version, findings } = parsed;
  if (typeof version === 'number' && version > FORMAT_VERSION)
    throw new InputError(`the baseline has format ${version}, which needs a newer trimline`, path);
  if (version !== FORMAT_VERSION || !Array.isArray(findings))
    throw new DamagedBaseline('it lacks its version or its findings', path);
  for (const [index, entry] of findings.entries()) {
    const { path: name, rule, count }: Record<string, unknown> = entry ?? {};
    if (typeof name !== 'string' || typeof rule !== 'string' || !Number.isInteger(count) || Number(count) < 0)
      throw new DamagedBaseline(`entry ${index + 1} needs a path, a rule and a count`, path);
    // A merge may keep both sides of an entry.
    const rules = counts.get(name) ?? new Map<string, number>();
    counts.set(name, rules.set(rule, Math.max(rules.get(rule) ?? 0, Number(count))));
  }
  return counts;
}

const sorted = <T>(map: ReadonlyMap<string, T>): [string, T][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));

/** One entry a line, sorted, so that two branches seldom touch the same line. */
export function writeBaseline(path: string, counts: BaselineCounts): Promise<void> {
  const entries = sorted(counts).flatMap(([name, rules]) =>
    sorted(rules).map(
      ([rule, count]) =>
        `\n    { "path": ${JSON.stringify(name)}, "rule": ${JSON.stringify(rule)}, "count": ${count} }`,
    ),
  );
  const text = `{\n  "version": ${FORMAT_VERSION},\n  "findings": [${entries.join(',')}\n  ]\n}\n`;
  return saveFile(path, sourceOf(Buffer.from(text)));
}
