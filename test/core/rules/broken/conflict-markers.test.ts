import { expect, test } from 'vitest';
import { sandbox } from '../../../support/sandbox.js';
import { finds, isSilentAbout } from './table.js';

const CONFLICT = '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n';

finds('conflict_markers', [
  ['a.js', `x();\n${CONFLICT}${CONFLICT}`, '2:1- 7:1-'],
  ['a.md', `# A\n\n${CONFLICT}`, '3:1-'],
  ['a.json', CONFLICT.replaceAll('\n', '\r\n'), '1:1-'],
  ['a.unheard-of', CONFLICT.replace('=======', '||||||| base\nc\n======='), '1:1-'],
  ['a.txt', '<<<<<<<<< a\n=========\n>>>>>>>>> b', '1:1-'],
]);

isSilentAbout([
  ['a.md', 'Heading\n=======\n'],
  ['a.txt', '<<<<<<< a\n>>>>>>> b\n'],
  ['a.txt', '>>>>>>> b\n=======\n<<<<<<< a\n'],
  ['a.txt', '<<<<<<< a\n==========\n>>>>>>> b\n'],
  ['a.md', `\`\`\`\n${CONFLICT}\`\`\`\n`],
  ['a.adoc', `----\n${CONFLICT}----\n`],
  ['a.py', `a = """\n${CONFLICT}"""\n`],
  ['a.sh', `cat <<A\n${CONFLICT}A\n`],
]);

test('with the value any, each labelled marker is a finding, alone or in a string', () => {
  const box = sandbox({
    'a.txt': 'Heading\n=======\n>>>>>>> topic\n>>>>>>>\n',
    'b.py': '"""\r\n<<<<<<< HEAD\r\n"""\r\n',
  });
  const placesWith = (value) =>
    box.json(['check', '--set', `conflict_markers=${value}`]).warnings.map(({ path, line }) => `${path}:${line}`);
  expect([placesWith('true'), placesWith('any')]).toEqual([[], ['a.txt:3', 'b.py:2']]);
});
