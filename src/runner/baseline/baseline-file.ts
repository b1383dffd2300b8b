// The baseline's formats, which later releases must read. docs/internals/formats.md describes them.

import { InputError } from '../../core/base/errors.js';
import { describeSize, WINDOW_SIZE } from '../../core/base/limits.js';
import { sourceOf } from '../../core/base/source.js';
import { decodeText } from '../../core/encoding/decode-text.js';
import { attempt } from '../../fs/errors.js';
import { saveFile } from '../../fs/save.js';
import { readConfigBytes } from '../../fs/text-file.js';
import { sidesOf } from './conflict.js';
import { type EntriesByPath, type Entry, isHash, tidied } from './entries.js';

const FORMAT_VERSION = 2;
/** Some three million entries. It is read as one string, which V8 allows up to 512 MiB. */
const SIZE_LIMIT = 400 * 1024 * 1024;

export class DamagedBaseline extends InputError {
  constructor(fault: string, path: string, cure = 'check --write-baseline in its folder writes it anew') {
    super(`the baseline is damaged (${fault}): ${cure}`, path);
  }
}

function addEntries(byPath: Map<string, Entry[]>, text: string, path: string): void {
  const parsed: { version?: unknown; findings?: unknown } | undefined = attempt(() => JSON.parse(text));
  if (!parsed) throw new DamagedBaseline('not valid JSON', path);
  const { version, findings } = parsed;
  if (typeof version === 'number' && version > FORMAT_VERSION)
    throw new InputError(`the baseline has format ${version}, which needs a newer trimline`, path);
  if ((version !== 1 && version !== FORMAT_VERSION) || !Array.isArray(findings))
    throw new DamagedBaseline('it lacks its version or its findings', path);
  for (let index = 0; index < findings.length; index++) {
    const { path: name, rule, hash, count, near } = findings[index] ?? {};
    if (typeof name !== 'string' || typeof rule !== 'string' || !Number.isSafeInteger(count) || count < 0)
      throw new DamagedBaseline(`entry ${index + 1} needs a path, a rule and a count`, path);
    const hasHash = version !== 1 && hash !== undefined;
    if (hasHash && !(isHash(hash) && typeof (near ?? '') === 'string'))
      throw new DamagedBaseline(`entry ${index + 1} has a bad hash`, path);
    const entry: Entry = hasHash ? findings[index] : { rule, count };
    if (!byPath.get(name)?.push(entry)) byPath.set(name, [entry]);
  }
}

/** With `takesConflict`, a file with a merge conflict gives the entries of both sides. */
export function readBaseline(path: string, takesConflict = false): EntriesByPath {
  const byPath = new Map<string, Entry[]>();
  const bytes = readConfigBytes(path, SIZE_LIMIT);
  if (bytes === undefined) return byPath;
  const text = decodeText(bytes);
  const isConflicted = text.includes('<<<<<<<') && /^<{7}/m.test(text);
  if (isConflicted && !takesConflict)
    throw new DamagedBaseline('it holds a merge conflict', path, 'check --prune-baseline settles it');
  for (const side of isConflicted ? sidesOf(text) : [text]) addEntries(byPath, side, path);
  for (const [name, entries] of byPath) byPath.set(name, tidied(entries));
  return byPath;
}

function lineOf(name: string, { rule, hash, count, near }: Entry): string {
  const [line, around] =
    hash === undefined ? ['', ''] : [` "hash": "${hash}",`, `, "near": ${JSON.stringify(near ?? '')}`];
  return `\n    { "path": ${name}, "rule": ${JSON.stringify(rule)},${line} "count": ${count}${around} }`;
}

/** One entry a line, sorted, so that two branches seldom touch the same line. */
export function writeBaseline(path: string, byPath: EntriesByPath): Promise<void> {
  const parts: Buffer[] = [];
  let size = 0;
  let text = `{\n  "version": ${FORMAT_VERSION},\n  "findings": [`;
  const flush = (): void => {
    size += parts[parts.push(Buffer.from(text)) - 1].length;
    text = '';
    const cure = 'fix or turn off the commonest rule first';
    if (size > SIZE_LIMIT) throw new InputError(`would pass the limit of ${describeSize(SIZE_LIMIT)}: ${cure}`, path);
  };
  let separator = '';
  for (const name of [...byPath.keys()].sort()) {
    const quoted = JSON.stringify(name);
    for (const entry of byPath.get(name) ?? []) {
      text += separator + lineOf(quoted, entry);
      separator = ',';
      if (text.length > WINDOW_SIZE) flush();
    }
  }
  text += '\n  ]\n}\n';
  flush();
  return saveFile(path, sourceOf(Buffer.concat(parts)));
}
