import { quote } from '../../git/quoting.js';
import { hunksOf } from './line-diff.js';

/**
 * A unified diff as bytes, one a character. Without a `diff --git` line, `git apply` takes its paths from the
 * working directory, which is where they start.
 */
export function patchOf(name: string, before: Buffer, after: Buffer): string {
  const label = (side: string): string => quote(`${side}/${name}`) + (name.includes(' ') ? '\t' : '');
  const hunks = hunksOf(before, after).map(({ header, lines }) => {
    const body = lines.map(
      ({ sign, text }) => sign + text + (text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'),
    );
    return `${header}\n${body.join('')}`;
  });
  return `--- ${label('a')}\n+++ ${label('b')}\n${hunks.join('')}`;
}
