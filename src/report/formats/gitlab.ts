import { RULE_META } from '../../core/properties/index.js';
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
      const categories = [RULE_META[finding.rule].failure ? 'Bug Risk' : 'Style'];
      const issue = { type: 'issue', check_name: finding.rule, description: finding.message, categories };
      const location = { path, lines: { begin: finding.line } };
      add(
        jsonOf({
          ...issue,
          severity: finding.isWarning ? 'info' : 'minor',
          fingerprint: fingerprintOf(finding),
          location,
        }),
      );
    }
  }
  write(']\n');
};
