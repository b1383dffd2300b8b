import { printable, printablePath } from '../escape.js';
import { levelOf, listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';

export const gcc: Reporter = ({ files }, { write }): void => {
  for (const file of files) {
    const path = printablePath(file.path);
    for (const finding of listedFindings(file)) {
      write(
        `${path}:${finding.line}:${finding.column}: ${levelOf(finding)}: ${printable(finding.message)} [${finding.rule}]\n`,
      );
    }
  }
};
