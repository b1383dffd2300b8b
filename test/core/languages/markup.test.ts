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
table('a.svelte', [
  ['a template literal', SPACES, '<p>{`\n\ta`}</p>\n', SPARED],
  ['a literal after other braces', TRIM, '<X a={f({k: 1}, \n`a \nb`)} /> \n', '<X a={f({k: 1},\n`a \nb`)} />\n'],
  ['a value after an arrow', TRIM, '<X a={() => 1} b="c \nd" />\n', UNSAFE],
  ['quotes in the hole of a value', TRIM, '<X a="{b ? ">" : c} \nd" />\n', UNSAFE],
  ['a comparison', TRIM, '{#if a <b} \n{/if} \n{@html `a \n`}\n', '{#if a <b}\n{/if}\n{@html `a \n`}\n'],
  ['a tag in a string', TRIM, '{"<pre>"} \na \n', '{"<pre>"}\na\n'],
]);
table('a.astro', [
  ['an element in an expression', TRIM, '{a.map((b) => \n<pre>c \n</pre>)}\n', '{a.map((b) =>\n<pre>c \n</pre>)}\n'],
]);
table('a.vue', [
  [
    'a custom block',
    SPACES,
    '<template><template>\n\t</template><p>\n\t</p></template>\n<query>\n\t<a\n</query>\n',
    '<template><template>\n  </template><p>\n  </p></template>\n<query>\n\t<a\n</query>\n',
  ],
  [
    'a literal in a mustache',
    TRIM,
    '<template>{{ f({}, `a`, \n`b \n`) }}</template>\n',
    '<template>{{ f({}, `a`,\n`b \n`) }}</template>\n',
  ],
  [
    'a brace in text',
    TRIM,
    "<template>{ it's \n<pre> \n</pre></template>\n",
    "<template>{ it's\n<pre> \n</pre></template>\n",
  ],
]);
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
table('a.blade.php', [
  ['a string in a block', TRIM, "<p> \n@php \n$a = 'b \n';\n@endphp\n", "<p>\n@php\n$a = 'b \n';\n@endphp\n"],
  ['a string between tags', TRIM, "<p><?php $a > 'b \n' ?>\n", UNSAFE],
  ['mail in Markdown', TRIM, '<x-mail::message>\na  \nb\n</x-mail::message>\n', UNSAFE],
]);
