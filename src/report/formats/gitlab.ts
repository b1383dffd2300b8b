import { jsonOf } from '../escape.js';
import { fingerprinter } from '../fingerprints.js';
import { listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';
import { listWriter } from '../words.js';

export const gitlab: Reporter = ({ files }, { write, fromRoot }): void => {
  write('[');
  const add = listWriter(write);
  for (const file of files) {
    const path = fromRoot(file.path);
    const fingerprintOf = fingerprinter(path);
    for (const finding of listedFindings(file)) {
      const issue = { type: 'issue', check_name: finding.rule, description: finding.message, categories: ['Style'] };
      const location = { path, lines: { begin: finding.line } };
      add(jsonOf({ ...issue, severity: 'minor', fingerprint: fingerprintOf(finding), location }));
    }
  }
  write(']\n');
};
