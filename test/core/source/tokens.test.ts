import iconv from 'iconv-lite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sourceOf } from '../../../src/core/base/source.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { StreamFixer } from '../../../src/core/linter/stream-fixer.js';
import { Scan } from '../../../src/core/source/scan.js';
import { bytes } from '../../support/core.js';

/** What a rule is told of each `mark` in the file. */
function kindsAt(mark, input, options) {
  const kinds = [];
  const rule = {
    id: 'condense',
    safeIn: [],
    trigger: () => 'anything',
    check({ text }, context) {
      for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) kinds.push(context.kindAt(at));
    },
  };
  new Linter({ settings: {}, ...options }, [rule]).check(input.chunks ? input : sourceOf(input));
  return kinds.join(' ');
}

const NO_BREAK_SPACE = '\u00a0';
const withSpaces = (text) => text.replaceAll('·', NO_BREAK_SPACE);

// Each `·` is a no-break space, and the last column has the kind of each.
describe.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('with %s', (_name, ending) => {
  test.each([
    ['a.js', 'a·= `·${b·+ `·${"·"}`}·`; // ·\n/* · */', 'code string code string string string comment comment'],
    ['a.js', '"x".replace(/"·/g, "http://a.b ·"); a·= 1', 'regex string code'],
    ['a.js', 'a = b / c·+ d / e; if (a) /[/·]/.test(b)', 'code regex'],
    ['a.js', 'a =·/b·c/;', 'code unknown'],
    ['a.js', 'if·(a) /b·c/.test(d);', 'code unknown'],
    ['a.jsx', 'a = (·\n  <b>c·d</b>);', 'code unknown'],
    ['a.pl', '$a =~·m/b·c/;', 'code unknown'],
    ['a.js', '#!/bin/node·\na = "b\\\n·";', 'comment string'],
    ['a.jsx', '<a b="·" c={d·+ 1}>it\'s·// {e·}{/* · */}</a>;·', 'string code text code comment code'],
    ['a.tsx', 'const f = <T,>(a: T)·=> "·"; const g = <T>(b·: T) => 1;', 'code string code'],
    ['a.ts', 'type A = `·${B}`; const c = <D>e·+ "·";', 'string code string'],
    ['a.js', 'a·= 1;\nb·= "c·\nd·= 1;', 'code unknown unknown unknown'],
    ['a.py', 'a·= r"\\"·" + b\'·\' # ·\n"""\n# ·\n"""', 'code string string comment string'],
    ['a.py', 'f"·{a·+ b["·"]:·>{c·}}·{{·}}"', 'string code string string code string string'],
    ['a.py', 'f"""{a # ·\n}·"""', 'comment string'],
    [
      'a.sh',
      "echo·'·' \"·$(a·\"·\")·\" $'\\'·' \\· # ·",
      'code string string code string string string string comment',
    ],
    ['a.sh', 'echo a#·${b:-·} $#·`c·`', 'code string code unknown'],
    ['a.sh', "cat <<A <<-'C·' # ·\n# ·\nA\n'·\n\tC·\nd·e\n", 'string comment string string string code'],
    ['a.sh', '[[ a =~ b·(c·) ]] &&·d $((1·+ 2))', 'regex string code code'],
    ['a.sh', "a·b\necho it's\n'c·d'\n", 'code unknown'],
    ['a.c', "a·= '\"' + '·' + 1'000·+ \"·\"; // \\\n·\nb·;", 'code string code string comment code'],
    ['a.c', "#error a·don't·\nb·;", 'unknown unknown code'],
    ['a.c', '#include·<a>\n #include <a·b> //·\n#warning a·b\na <·b>;', 'code string comment string code'],
    ['A.java', 'a·= "\\\\u0022\\u0027·";·b = \\u0022·\\u0022;', 'code string code unknown'],
    ['a.cpp', 'a = R"x()"·)x"·;', 'string code'],
    ['a.cs', 'a = @"\\"·+ $"·{b·+ 1:0·0}{{·" + """·""";', 'code string code unknown string string'],
    ['a.go', "a·:= `\\`·+ `//·` + '·'", 'code code string string'],
    ['a.rs', "fn f<'a>(b:·&'a str) { r#\"\"·\"#; '·'; /* /* */ · */ }", 'code string string comment'],
    ['a.rs', "/// a·\n/// ```\n/// let b = '·';\n/// ```\n", 'comment unknown'],
    ['a.java', 'a·= """\n"·\n"""; /** · */', 'code string comment'],
    ['a.kt', 'fun `a·b`() = "·${c·+ "·"}"', 'string string code string'],
    ['a.swift', 'a = #"·"·"# + "\\(b·+ 1)"; c = /d·/', 'string string code regex'],
    [
      'a.rb',
      'a = %q(·(·)) + %w[·] + "#{b·}" + ?· # ·\nc =~ /"·/ and %r{·}',
      'string string string code string comment regex regex',
    ],
    ['a.rb', 'a(<<~B,·1)\n  ·\nB\n=begin\n·\n=end\n__END__\n·', 'code string comment string'],
    ['a.rb', 'a =·/b·/', 'code unknown'],
    [
      'a.pl',
      '$#a·+ q{·{}·} . s{·}{·}r; tr/·/·/; m!#·!; # ·\n\n=pod\n·\n=cut\n·',
      'code string string regex string string string regex comment comment code',
    ],
    [
      'a.php',
      '<a b="·"><?php $c·= "·{$d[·1]}"; // ·?>·<?= <<<E\n·\nE;·',
      'string code string code comment string string code',
    ],
    ['a.lua', 'a·= [==[]]·]==] --[[\n·]] -- ·', 'code string comment comment'],
    ['a.ex', 'a·= ~r/·/ <> ~s(·) <> ?· # ·', 'code regex string string comment'],
    ['a.ps1', "a·'·''·' \"it’s·$(b·)\" <# · #>", 'code string string string code comment'],
    ['a.ps1', 'a·“b·c”', 'code unknown'],
    ['a.sql', "select·'·''·' -- ·\n, [a·b], 1 # ·", 'code string string comment unknown unknown'],
    [
      'a.yml',
      'a·b: c·d#· # ·\ne: "·#·" # ·\nf: [g·h, \'·\'] # ·\n# ·',
      'string string string comment string string comment string string comment comment',
    ],
    ['a.yml', 'a: | # ·\n  # ·\nb: c\n  "·\n# ·\n', 'comment string string comment'],
    ['a.yml', 'a: {{ b·| c }}\nd: ${{ e·}}', 'string string'],
    ['a.json', '{·"\\"·": "//·"}', 'code string string'],
    ['tsconfig.json', '{ // "·\n"a":·1 /* · */}', 'comment code comment'],
    ['a.toml', "a·= \"#·\" # ·\nb = '''\n·'''", 'code string comment string'],
    ['a.css', 'a·{ b: "·" url(c//·) /* · */ }', 'code string string comment'],
    ['a.scss', 'a { b: "#{c("·")}"; }\n// ·', 'unknown comment'],
    ['a.html', '<a·b="·>" c=d·e·>"·</a·><!-- · --><pre>·</pre>', 'code string string string text code comment string'],
    ['a.html', '<script>a·= "·" // ·\n</script>·<style>b·{ c: "·" }</style>', 'code string comment text code string'],
    ['a.html', '<script type="text/x">·</script><p>{{ "·" }}·</p>', 'unknown unknown text'],
    ['a.xml', "<?a · ?><b c='·'>·<![CDATA[·]]></b>", 'unknown string text string'],
    ['a.svg', '<style>a { b: "·" }</style><text>·</text>', 'unknown text'],
    ['a.vue', '<template><a :b="c·">{{ d·+ "·" }}·{ e· }</a></template>', 'string code string text unknown'],
    ['a.svelte', '<a b={c·+ "·"}>·{#if d·}·{/if}</a>', 'code string text code text'],
    ['a.cshtml', '<p>@f("·")</p><!-- · -->', 'unknown comment'],
    ['a.html.erb', '<p>·<%= "·" %><%# · %></p>', 'text unknown comment'],
    ['a.njk', "---\na: '·'\n---\n<p>·</p>", 'unknown text'],
    ['a.md', '[a](b) (·) `{{`·\n\n·}}', 'text text text'],
    ['a.j2', '<Location />\n  a·"b"\n</Location>\n{# · #}', 'unknown comment'],
    [
      'a.md',
      '---\na: "·"\n---\n# ·`·`\n\n·[·](b· "·") <i c="·">\n\n```\n·\n```\n\n    ·\n',
      'string text string text text string string unknown string string',
    ],
    ['a.md', '<p a="·">·</p>\n<!-- · -->\n\n{% a "·" %}·', 'string text comment unknown text'],
    ['a.mdx', 'export const a = "·"\n\nb·\n\n{"·"}', 'unknown text unknown'],
    ['a.adoc', 'a·\n\n----\n·\n----\n', 'text string'],
    ['a.txt', '"·" // ·', 'text text'],
    [
      'Makefile',
      'a·= b·# ·\nc:·d $(e f·)\n\t@g·"$(h)·" # ·\n\t$(info ·)\ndefine i\n#·\nendef\n',
      'code string comment code unknown code string comment unknown string',
    ],
    [
      'Dockerfile',
      '# ·\nRUN a·"·" \\\n  # ·\n  b·\nENV c=d·e\nRUN <<F\n·\nF\nRUN "$(g "·")"\n',
      'comment code string comment code string string unknown',
    ],
    ['.env', 'A·=b·c # ·', 'code string comment'],
    ['a.properties', '# ·\na = \\\n  # ·', 'comment string'],
    ['a.csv', 'a·,"·"', 'string string'],
    ['a.ini', '# ·\n; ·\na·= "·"', 'comment comment unknown unknown'],
    ['a.bat', 'REM ·\nremove ·', 'comment unknown'],
    ['a.asm', 'a·"·" ; ·', 'unknown string unknown'],
    ['a.unheard-of', 'a·"·" # ·', 'unknown unknown unknown'],
  ])('%s %j', (path, text, kinds) => {
    expect(kindsAt(NO_BREAK_SPACE, Buffer.from(withSpaces(text).replaceAll('\n', ending)), { path })).toBe(kinds);
  });
});

test.each([
  ['UTF-16', Buffer.from('\ufeffa@ = "é@" // @', 'utf16le'), {}, 'code string comment'],
  ['a BOM', Buffer.from('\ufeff@"@"@'), {}, 'code string code'],
  ['CR endings', bytes('// @\r@"@"\r'), {}, 'comment code string'],
  ['Latin-1', bytes('@"\xe9@"@'), {}, 'code string code'],
  ['named Shift-JIS', iconv.encode('@"表"@"@表"', 'sjis'), { source_charset: 'shift_jis' }, 'code code string'],
  ['what may be Shift-JIS', iconv.encode('@;\n"表"@"@"; // "', 'sjis'), {}, 'code unknown unknown'],
  ['protection off', bytes('@"@"'), { protect: false }, 'code string'],
])('%s', (_name, input, settings, kinds) => {
  expect(kindsAt('@', input, { path: 'a.js', settings })).toBe(kinds);
});

test('a no-break space of Latin-1 is no part of the token before it', () => {
  expect(kindsAt(bytes('\xa0'), bytes('"\xe9"\xa0/**/\xa0;'), { path: 'a.go' })).toBe('code code');
});

test("the braces of Python's named character hold no code", () => {
  expect(kindsAt(' ', bytes('f"\\N{EM DASH}{a }"'), { path: 'a.py' })).toBe('string code');
});

test('a file of several windows is scanned whole, unless it is too large for that', () => {
  const input = bytes('/*\n@\n*/\n@\n');
  expect(kindsAt('@', input, { path: 'a.json', windowSize: 4 })).toBe('comment code');
  const endless = { size: Number.POSITIVE_INFINITY, chunks: () => [input] };
  expect(kindsAt('@', endless, { path: 'a.json', windowSize: 4 })).toBe('unknown unknown');
  expect(kindsAt('@', endless, { path: 'a.txt', windowSize: 4 })).toBe('text text');
});

test('a stream that pauses is still scanned whole', () => {
  const parts = [];
  const linter = new Linter({ settings: { ascii_punctuation: true }, path: 'a.json' });
  const fixer = new StreamFixer(linter, (part) => parts.push(Buffer.from(part)));
  fixer.write(Buffer.from('["a…",\n'));
  fixer.flush();
  fixer.write(Buffer.from('"“b”"]\n'));
  fixer.end();
  expect(Buffer.concat(parts).toString()).toBe('["a...",\n"“b”"]\n');
});

test.each([
  ['an earlier rule needs the ranges too', 'a = `\r\n`; // “ \n', true, [true]],
  ['no rule asks', 'a = 1; // “ \n', false, [false]],
  ['the rule that asks has nothing to look at', 'a = 1; \n', true, [false]],
])('one scan, with kinds only if they are needed: %s', (_name, text, isOn, withKinds) => {
  const run = vi.spyOn(Scan.prototype, 'run');
  onTestFinished(() => run.mockRestore());
  const settings = { end_of_line: 'lf', trim_trailing_whitespace: true, ascii_punctuation: isOn };
  new Linter({ settings, path: 'a.js' }).check(sourceOf(Buffer.from(text)));
  expect(run.mock.results.map(({ value }) => value.kinds !== undefined)).toEqual(withKinds);
});
