/**
 * Tells the rules which whitespace carries meaning. A file's name or shebang selects a language, and that language's
 * scanner, a small linear pass rather than a parser, returns the spans to spare and those where a fix is unsafe.
 * Scanners are pure and are evaluated only when a file of their language has a finding.
 */
import type { Language } from './types.js';

const TSV: Language = {
  name: 'TSV',
  lineByLine: true,
  load: () => (require('./tabular.js') as typeof import('./tabular.js')).scanTsv,
};

export function languageOf(fileName: string, _firstLine: string): Language | undefined {
  return fileName.endsWith('.tsv') ? TSV : undefined;
}
