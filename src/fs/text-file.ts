import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { describeSize } from '../core/base/limits.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { causeOf, isMissing } from './errors.js';
import { fsPath } from './names.js';

const CONFIG_SIZE_LIMIT = 1024 * 1024;

/** A configuration file's bytes, or undefined where there is no such file. */
export function readConfigBytes(path: string, limit = CONFIG_SIZE_LIMIT): Buffer | undefined {
  try {
    const stats = fs.statSync(fsPath(path), { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    if (stats.size > limit) throw new InputError(`larger than the limit of ${describeSize(limit)}`);
    return fs.readFileSync(fsPath(path));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new InputError(causeOf(error), path);
  }
}

/** A configuration file's text with LF endings, however it was saved. */
export function readTextFile(path: string, bytes = readConfigBytes(path)): string | undefined {
  return bytes && decodeText(bytes).replace(/\r*\n|\r/g, '\n');
}
