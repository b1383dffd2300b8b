import { findingsOf } from '../../runner/results.js';
import { printable } from '../escape.js';
import type { Reporter } from '../index.js';
import { fullMessage } from '../words.js';

const percent = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

/** The runner decodes exactly these, and more of them in a property than in the message. */
const data = (text: string): string => printable(text.replace(/[%\r\n]/g, percent));
const property = (text: string): string => data(text).replace(/[:,]/g, percent);

export const github: Reporter = ({ files, errors }, { write }): void => {
  for (const file of files) {
    for (const finding of findingsOf(file)) {
      const { line, column, rule } = finding;
      write(
        `::error file=${property(file.path)},line=${line},col=${column},title=${rule}::${data(fullMessage(finding))}\n`,
      );
    }
  }
  for (const { path, line, message } of errors) {
    const place = path === '' ? '' : `file=${property(path)},${line === undefined ? '' : `line=${line},`}`;
    write(`::error ${place}title=trimline::${data(message)}\n`);
  }
};
