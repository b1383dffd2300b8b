// These scanners jump from one sign to the next, so each sign has a text that is misread without it.

import { trimmings } from './table.js';

const block = (opener, closer) => `a°\n\n${opener}\nb·\n${closer}\nc°\n`;
const blocks = (...pairs) =>
  Object.fromEntries(pairs.map(([opener, closer = opener]) => [opener, block(opener, closer)]));

trimmings({
  'a.adoc': blocks(['----'], ['....'], ['++++'], ['```c', '```'], ['[source]\n--', '--'], ['[verse]\n____', '____']),
  'a.tex': blocks(['a \\begin{verbatim}', 'b \\end{verbatim}']),
  'a.org': blocks(['  #+begin_src c', '  #+END_SRC']),
  'a.feature': blocks(['  """'], ['  ```']),
  'a.typ': blocks(
    ['<pre>', '</pre>'],
    ['@example', '@end example'],
    ['.nf', '.fi'],
    ['{{{', '}}}'],
    ['a ```', '``` b'],
  ),
  'a.pl': {
    'a string that ends in an escaped quote': `"a\\"·\n";°\n'a\\'·\n';°\n`,
    'a heredoc that opens in a string': '"@{[<<A]}";°\nb·\nA\n',
  },
  'a.sh': { 'escaped closers': "a $'\\'·\n\\\\'°\nb `\\`·\n`°\nc '\\'°\n" },
});
