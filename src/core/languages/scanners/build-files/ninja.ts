import { guardContinuations } from '../../toolkit/continuations.js';
import { linesOf } from '../../toolkit/lines.js';
import { VALUE_END } from '../../toolkit/protections.js';
import type { ScanOptions, Syntax } from '../../types.js';
import { scanIndentedFields } from '../generic/indented-fields.js';

export function scanNinja(text: string, options: ScanOptions): Syntax {
  const found = scanIndentedFields(text, options);
  guardContinuations(found, '$');
  for (const line of linesOf(text)) if (/^[^#=]*=\s*\S/.test(line.text)) found.add(line.start, line.end, VALUE_END);
  return found;
}
