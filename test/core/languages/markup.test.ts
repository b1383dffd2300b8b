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
table('a.html', [
  ['a slash does not close a textarea', TRIM, '<textarea/>a \n</textarea>\n', UNSAFE],
  ['nor a script', TRIM, '<script src=a/>`a \n`</script>\n', UNSAFE],
  ['but it closes a shape', TRIM, '<path style="white-space:pre"/> \n', '<path style="white-space:pre"/>\n'],
  ['a title', TRIM, '<title>a <pre> b</title> \n', '<title>a <pre> b</title>\n'],
  [
    'an omitted end tag',
    TRIM,
    '<li style="white-space:pre-line"><ul><li></ul>a \n<li>b \n',
    '<li style="white-space:pre-line"><ul><li></ul>a \n<li>b\n',
  ],
  [
    'an item that its list ends',
    TRIM,
    '<ul><li style="white-space:pre">a \n</ul> \n',
    '<ul><li style="white-space:pre">a \n</ul>\n',
  ],
  ['two branches of one tag', TRIM, '<li style="white-space:pre">{% else %}<li>{% endif %}a \n</li>\n', UNSAFE],
]);
table('a.vue', [['a slash closes a textarea', TRIM, '<textarea/> \n', '<textarea/>\n']]);
table('a.xml', [
  ['an entity', TRIM, '<!DOCTYPE a [<!ENTITY e "x> \ny">]> \n', '<!DOCTYPE a [<!ENTITY e "x> \ny">]>\n'],
  [
    'an empty element',
    TRIM,
    '<g xml:space="preserve"><g/>x</g> \n<b/> \n',
    '<g xml:space="preserve"><g/>x</g>\n<b/>\n',
  ],
  ['a closing tag in CDATA', TRIM, '<pre><![CDATA[</pre>]]> \n</pre>\n', UNSAFE],
]);
table('web.config', [['CDATA with no prolog', TRIM, '<a><![CDATA[b \n]]></a>\n', UNSAFE]]);
table('a.resx', [
  ['a value', TRIM, '<?xml version="1.0"?> \n<value>a \n</value>\n', '<?xml version="1.0"?>\n<value>a \n</value>\n'],
]);
for (const extension of ['aspx', 'razor', 'cshtml', 'mustache', 'hbs', 'erb', 'jinja']) {
  table(`a.${extension}`, [['pre', TRIM, '<pre>a \n</pre> \n', '<pre>a \n</pre>\n']]);
}
