import { expect, test } from 'vitest';
import { expectRow, SAME, utf8, utf16 } from '../../support/core.js';
import { config, sandbox } from '../../support/sandbox.js';

test.each([
  ['quotes, dashes and spaces', utf8('“é”\u00a0—…\n'), utf8('"é" --...\n'), '1:1 1:3 1:4 1:5 1:6'],
  ['primes, two dots and bars', utf8('′″‥‖'), `'"..||`, '1:1 1:2 1:3 1:4'],
  ["separators become the file's ending", utf8('a\u2029b\r\n'), 'a\r\n\r\nb\r\n', '1:2'],
  ['a non-joiner stays in Persian only', utf8('می\u200cخ a\u200cb'), utf8('می\u200cخ ab'), '1:7'],
  ['what is not in the table', utf8('•−\u3000\u00ad'), SAME, ''],
  ['invalid bytes pass through', `\xff${utf8('–')}`, '\xff-', '1:2'],
  ['GBK is not taken for a quote', '\xba\xf9\xc2\xab\n', SAME, ''],
  ['UTF-16', utf16('\ufeff…'), utf16('\ufeff...'), '1:1'],
  ['latin1, where the charset says so', '\xabn\xe9\xa0\xbb\x85', '"n\xe9 "\x85', '1:1 1:4 1:5', { charset: 'latin1' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ ascii_punctuation: true, ...settings }, input, output, positions, options);
});

test.each([
  ['a.py', 'print("say “hi” — now")\n', 'print("say “hi” -- now")\n', '1:12! 1:15! 1:17'],
  ['a.py', 'a = """\n“\n"""\n', SAME, '2:1!'],
  ['a.py', 'a = "#"  # don\'t “b”\n', 'a = "#"  # don\'t "b"\n', '1:18 1:20'],
  ['a.sh', 'echo it’s\n', SAME, '1:8!'],
  ['a.c', '/*\n * it’s\n */ /* ’ */ "’"\n', '/*\n * it\'s\n */ /* \' */ "’"\n', '2:6 3:8 3:14!'],
  ['a.js', '// a\u2028b\n', SAME, '1:5!'],
  ['a.html', '<p title="“">“</p>\n', '<p title="“">"</p>\n', '1:11! 1:14'],
  ['a.md', '"it’s"\n', '"it\'s"\n', '1:4'],
  ['a.js', '"x".replace(/"/g, "see http://a.b “here”")\n', SAME, '1:35! 1:40!'],
  ['a.js', "/'/.test(a) // it’s\n", "/'/.test(a) // it's\n", '1:18'],
  ['a.jsx', '<a b="“">“</a>\n', '<a b="“">"</a>\n', '1:7! 1:10'],
  ['a.sh', "echo 'a\\' 'b # it’s'\n", SAME, '1:18!'],
  ['a.rs', 'r#"a" // “"#\n', SAME, '1:10!'],
  ['a.html', '<a b="\n“"><script>a = `“`</script>\n', SAME, '2:1! 2:17!'],
  ['a.md', '---\na: "“"\n---\n`“` “\n', '---\na: "“"\n---\n`“` "\n', '2:5! 4:2! 4:5'],
  [
    'a.html',
    "<p>@if (a === 'it’s') {</p><p>'it’s</p><p>'</p>\n",
    "<p>@if (a === 'it’s') {</p><p>'it's</p><p>'</p>\n",
    '1:18! 1:34',
  ],
  ['a.xml', '<a>{"k":"“v”"}</a>\n', SAME, '1:10! 1:12!'],
  ['a.ml', '(* “ ’ *)\n', "(* “ ' *)\n", '1:4! 1:6'],
  ['a.unheard-of', 'a “ —\n', SAME, '1:3! 1:5!'],
])('a quote is safe only where it can end no string: %s %j', (path, input, output, positions) => {
  expectRow({ ascii_punctuation: true }, utf8(input), output === SAME ? SAME : utf8(output), positions, { path });
});

test.each([
  ['a.js', '/[–—]…/.test("…")\n', '/[–—]…/.test("...")\n', '1:3! 1:4! 1:6! 1:15'],
  ['a.js', '/* *\u200b/ ⁎⁄ a\u200bb */\n', '/* *\u200b/ ⁎⁄ ab */\n', '1:5! 1:8! 1:9! 1:12'],
  ['a.go', "a, b := '—', '–'\n", "a, b := '—', '-'\n", '1:10! 1:15'],
  ['a.py', "a = '—'\n", "a = '--'\n", '1:6'],
  ['a.md', '---\na: – b\n---\n`a: – b`\n', '---\na: – b\n---\n`a: - b`\n', '2:4! 4:5'],
  ['a.sh', 'rm a\u00a0b # c\u00a0d\n', 'rm a\u00a0b # c d\n', '1:5! 1:11'],
  ['a.sql', 'select 1 — 2;\n', SAME, '1:10!'],
  ['a.c', '// C:\\\u00a0\nint\u00a0a;\n', '// C:\\\u00a0\nint a;\n', '1:7! 2:4'],
  ['a.yml', 'a: -\u00a0b\nc: d-\u00a0e\n', 'a: -\u00a0b\nc: d- e\n', '1:5! 2:6'],
  ['a.pl', 'q/a⁄b/\n', SAME, '1:4!'],
  ['a.xml', '<!-- — –– – --><a>—</a>\n', '<!-- — –– - --><a>--</a>\n', '1:6! 1:8! 1:9! 1:11 1:19'],
  ['a.html', '<!-- —> — --><\u200bb>\n', '<!-- —> -- --><\u200bb>\n', '1:6! 1:9 1:15!'],
  ['a.yml', 'a: b\u00a0: c\u00a0#d\ne: – f – g\n', 'a: b\u00a0: c\u00a0#d\ne: – f - g\n', '1:5! 1:9! 2:4! 2:8'],
])('other ASCII is safe only where it is no syntax: %s %j', (path, input, output, positions) => {
  expectRow({ ascii_punctuation: true }, utf8(input), output === SAME ? SAME : utf8(output), positions, { path });
});

test('fix leaves a script that still runs, says why, and changes it only with --unsafe', () => {
  const script = 'console.log(\'"\'.replace(/"/g, "see http://a.b “here”")); // “as is”\n';
  const box = sandbox({ '.editorconfig': config('trimline_ascii_punctuation = true'), 'a.js': utf8(script) });
  expect(box.run(['fix']).status).toBe(1);
  expect(box.read('a.js')).toBe(utf8(script.replace('“as is”', '"as is"')));
  expect(box.exec(process.execPath, ['a.js']).stdout).toBe('see http://a.b “here”\n');
  expect(box.run(['check']).stdout).toContain('a quote could end the string');
  expect(box.run(['filter', 'a.js'], { input: utf8(script) }).stdout).toContain('“here”');
  box.run(['fix', '--unsafe']);
  expect(box.read('a.js')).toContain('http://a.b "here"');
});

test('the value quotes leaves all other punctuation', () => {
  const [input, output] = ['“a” — it’s «b» ❝c❞…\n', '"a" — it\'s «b» "c"…\n'].map(utf8);
  expectRow({ ascii_punctuation: 'quotes' }, input, output, '1:1 1:3 1:9 1:16 1:18');
});
