import { SPACES, SPARED, TRIM, table, UNSAFE } from './table.js';

table('a.html', [
  ['pre', SPACES, '<p>\n\t<PRE>\n\t<b>a</b>\n\t</PRE>\n\t</p>\n', '<p>\n  <PRE>\n\t<b>a</b>\n\t</PRE>\n  </p>\n'],
  ['textarea', TRIM, '<textarea> \n</textarea> \n', '<textarea> \n</textarea>\n'],
  ['a comment', TRIM, '<!-- <pre> --> \na \n', '<!-- <pre> -->\na\n'],
  ['an attribute', TRIM, '<a \nb="> \n">\n', '<a\nb="> \n">\n'],
  ['a script', TRIM, '<script> \n`a \n`</script>\n', '<script>\n`a \n`</script>\n'],
  ['an unclosed pre', SPACES, '<pre>\n\ta\n', UNSAFE],
]);
table('a.vue', [['a template in Pug', SPACES, '<template lang="pug">\na\n\tb\n</template>\n', SPARED]]);
table('a.svelte', [['a template literal', SPACES, '<p>{`\n\ta`}</p>\n', SPARED]]);
table('a.xml', [
  ['CDATA', SPACES, '<a>\n\t<![CDATA[\n\t]]>\n</a>\n', '<a>\n  <![CDATA[\n\t]]>\n</a>\n'],
  ['xml:space', TRIM, '<a xml:space="preserve"><a></a> \n</a>\n', UNSAFE],
]);
