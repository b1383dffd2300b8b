import { xml } from '../escape.js';
import { levelOf, listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';

export const checkstyle: Reporter = ({ files, errors }, { write }): void => {
  const writeFile = (path: string, rows: readonly string[]): void => {
    if (rows.length > 0) write(`  <file name="${xml(path)}">\n${rows.join('')}  </file>\n`);
  };
  const row = (place: string, message: string, source: string, level = 'error'): string =>
    `    <error ${place} severity="${level}" message="${xml(message)}" source="${source}"/>\n`;
  write('<?xml version="1.0" encoding="UTF-8"?>\n<checkstyle version="4.3">\n');
  for (const file of files) {
    const findings = listedFindings(file);
    writeFile(
      file.path,
      findings.map((each) =>
        row(`line="${each.line}" column="${each.column}"`, each.message, `trimline.${each.rule}`, levelOf(each)),
      ),
    );
  }
  for (const { path, line = 1, message } of errors) writeFile(path, [row(`line="${line}"`, message, 'trimline')]);
  write('</checkstyle>\n');
};
