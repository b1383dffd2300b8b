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
