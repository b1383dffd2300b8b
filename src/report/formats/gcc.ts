import { findingsOf } from '../../runner/results.js';
import { printable, printablePath } from '../escape.js';
import type { Reporter } from '../index.js';
import { fullMessage } from '../words.js';

export const gcc: Reporter = ({ files }, { write }): void => {
  for (const file of files) {
    const path = printablePath(file.path);
    for (const finding of findingsOf(file)) {
      write(`${path}:${finding.line}:${finding.column}: error: ${printable(fullMessage(finding))} [${finding.rule}]\n`);
    }
  }
};
