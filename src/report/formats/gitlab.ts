import { createHash } from 'node:crypto';
import { findingsOf } from '../../runner/results.js';
import { jsonOf } from '../escape.js';
import type { Reporter } from '../index.js';
import { fullMessage, listWriter } from '../words.js';

export const gitlab: Reporter = ({ files }, { write }): void => {
  write('[');
  const add = listWriter(write);
  for (const file of files) {
    const seen = new Map<string, number>();
    for (const finding of findingsOf(file)) {
      const { rule, line, excerpt } = finding;
      // The line's text and not its number, so that a finding stays the same one when lines are added above it.
      const identity = JSON.stringify([file.path, rule, excerpt?.before, excerpt?.culprit, excerpt?.after]);
      const occurrence = (seen.get(identity) ?? 0) + 1;
      seen.set(identity, occurrence);
      const fingerprint = createHash('sha256').update(`${identity}${occurrence}`).digest('hex').slice(0, 32);
      const location = { path: file.path, lines: { begin: line } };
      const issue = { type: 'issue', check_name: rule, description: fullMessage(finding), categories: ['Style'] };
      add(jsonOf({ ...issue, severity: 'minor', fingerprint, location }));
    }
  }
  write(']\n');
};
