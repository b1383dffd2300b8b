/** Seeded nonsense, dense in the constructs that keep whitespace. The judges pass over what does not parse. */
import { seeded } from './tools.mjs';

/** Marks where a template takes more pieces. */
const HOLE = '§';
const GAPS = ['', '', '', '\n', '\n', '\n', '\n\n', ' ', ' \n', '  \n', '\n ', '\n  ', '\n    ', '\n\t', '\n \n'];

/** Each language's file name, and the templates of which its files are made. */
const TEMPLATES = {
  Markdown: [
    'a.md',
    [
      'a',
      'b c',
      '\n- §',
      '\n1. §',
      '\n2) §',
      '\n> §',
      '\n# §',
      '\n---',
      '\n===',
      '\n```\n§\n```',
      '\n~~~',
      '`§`',
      '``',
      '*§*',
      '[§](u)',
      '[a](u "§")',
      '![§](u)',
      '\n[a]: u',
      '\n[b]: u "§"',
      '[a]',
      '<b c="§">',
      '\n<div>',
      '\n<pre>§</pre>',
      '<!--§-->',
      '\\',
      '\na|b\n-|-\n',
      '|',
      '\n      §',
    ],
  ],
  YAML: [
    'a.yml',
    [
      '\nj: a',
      '\nn: |\n  §',
      '\no: "§"',
      ' b',
      '\nk: §',
      '\nl:\n  m: §',
      '\n- §',
      '\n  - §',
      '\n? §\n: §',
      '|\n  §',
      '>\n    §',
      '|+\n  §',
      '|-\n  §',
      '|1\n  §',
      '>2\n    §',
      '"§"',
      "'§'",
      '[§]',
      '{k: §}',
      ', ',
      ' # c',
      '&x ',
      '!t ',
      '\n---\n',
      '\n...\n',
      '\\',
    ],
  ],
  shell: [
    'a.sh',
    [
      'a',
      'b c',
      '"§"',
      "'§'",
      "$'§'",
      '$(§)',
      '`§`',
      '${a:-§}',
      '${a#§}',
      '$((1<<§2))',
      '(§)',
      '\n{ a §\n}',
      'a <<E §\n§\nE\n',
      "a <<-'F'\n§\n\tF\n",
      'a <<<§b',
      '\ncase a in b) §;; esac\n',
      '\na=(§)',
      '\n[[ a =~ (§) ]]\n',
      ' # c',
      '#',
      '$#',
      '\\',
      '\\\n',
      ';',
      ' | a',
    ],
  ],
  Ruby: [
    'a.rb',
    [
      'a',
      '1',
      'f(§)',
      '[§]',
      '"§"',
      "'§'",
      '"#{§}"',
      '/§/',
      ' / 2',
      '%w[§]',
      '%q(§)',
      '%(§)',
      ' % 2',
      '%r{§}',
      'f(<<A)\n§\nA\n',
      'x = <<~B\n§\n  B\n',
      "f <<-'C'\n§\nC\n",
      ' << 1',
      '?a',
      ' ? 1 : §',
      ':"§"',
      ' # c',
      '\n=begin\n§\n=end\n',
      '\\\n',
      ';',
      '.b ',
      '\nx = §',
      '\nif a\n§\nend',
    ],
  ],
  Dockerfile: [
    'Dockerfile',
    [
      'a',
      ' b',
      '\nENV A §',
      '\nENV §',
      '\nLABEL a="§"',
      '\nRUN §',
      "'§'",
      ' \\\n\t',
      ' \\\n    ',
      '\n# c\n',
      '\nRUN <<E\n§\nE\n',
    ],
  ],
  Elixir: [
    'a.exs',
    ['\nf(§)', '\n"§"', '\n"#{§}"', '\n~s(#{f(1)}§)', '\n~S[§]', '\n~r/§/', '\n"""\n§\n"""', '\n?"', '\na', '\n# c\n'],
  ],
  Kotlin: ['a.kts', ['\nf(§)', '\nf("""§""")', '\nf("""${§1}""")', '\nf("a")', "\nf('\"')", '\n/*§*/', '\n// "\n']],
  Lua: ['a.lua', ['\ndo § end', '\nf[[§]]', '\nf[=[§]=]', '\nf("a")', '\n--[[§]]', "\n-- '\n"]],
};

export function generatedFiles(language, count, seed) {
  if (!(language in TEMPLATES)) return [];
  const [name, templates] = TEMPLATES[language];
  const random = seeded(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const piece = (depth) => pick(templates).replaceAll(HOLE, () => pieces(depth + 1)) + pick(GAPS);
  const pieces = (depth) => {
    const length = depth === 0 ? 2 + random() * 4 : (random() * 4) / depth;
    return pick(GAPS) + Array.from({ length }, () => piece(depth)).join('');
  };
  return Array.from({ length: count }, (_, index) => ({ source: `generated file ${index}`, name, text: pieces(0) }));
}
