/** The languages to verify: their files, their parser, and the kinds of its nodes. */
import { acorn, treeSitter } from './parsers.mjs';

const C_LITERALS = {
  string: /^(?:(?:raw_)?string_literal|char_literal)$/,
  unjudged: /^(?:preproc_arg|system_lib_string)$/,
};
const TYPESCRIPT = {
  string: /^(?:string|template_string|template_literal_type)$/,
  regex: /^regex$/,
  code: /^(?:template_substitution|template_type)$/,
};

export const LANGUAGES = [
  ['JavaScript', /(?<!\.min)\.[cm]?jsx?$/, acorn],
  ['TypeScript', /\.[cm]?ts$/, treeSitter('typescript', TYPESCRIPT)],
  [
    'Python',
    /\.py$/,
    treeSitter('python', { string: /^(?:string|format_specifier)$/, code: /^(?:interpolation|format_expression)$/ }),
  ],
  [
    'shell',
    /\.(?:ba)?sh$/,
    treeSitter('bash', {
      string: /^(?:string|raw_string|ansi_c_string|heredoc_(?:start|body|end)|expansion)$/,
      regex: /^regex$/,
      code: /^(?:command_substitution|arithmetic_expansion)$/,
    }),
  ],
  ['C', /\.[ch]$/, treeSitter('c', C_LITERALS)],
  ['C++', /\.(?:cc|cpp|hpp)$/, treeSitter('cpp', C_LITERALS)],
  [
    'C#',
    /\.cs$/,
    treeSitter('c_sharp', {
      string: /string_literal$|^(?:character_literal|interpolated_string_expression|interpolation_format_clause)$/,
      code: /^interpolation$/,
      unjudged: /^preprocessor_call$/,
    }),
  ],
  ['Go', /\.go$/, treeSitter('go', { string: /string_literal$|^rune_literal$/ })],
  ['Rust', /\.rs$/, treeSitter('rust', { string: /string_literal$|^char_literal$/ })],
  ['Java', /\.java$/, treeSitter('java', { string: /^(?:string|character)_literal$/ })],
  [
    'Kotlin',
    /\.kts?$/,
    treeSitter('kotlin', { string: /^(?:string|character)_literal$/, code: /^interpolated_expression$/ }),
  ],
  [
    'Swift',
    /\.swift$/,
    treeSitter('swift', { string: /string_literal$/, regex: /^regex_literal$/, code: /^interpolated_expression$/ }),
  ],
  [
    'Ruby',
    /\.rb$/,
    treeSitter('ruby', {
      string:
        /^(?:string|character|subshell|heredoc_(?:beginning|body)|(?:string|symbol)_array|delimited_symbol|uninterpreted)$/,
      regex: /^regex$/,
      code: /^interpolation$/,
    }),
  ],
  [
    'Perl',
    /\.(?:p[lm]|perl)$/,
    treeSitter('perl', {
      comment: /^(?:comments|pod_statement)$/,
      string: /^string_|_quoted$|^(?:word_list_qw|heredoc_\w+|transliteration_tr_or_y)$/,
      regex: /^(?:pattern_matcher(?:_m)?|regex_pattern_qr|substitution_pattern_s)$/,
      unjudged: /^(?:data_not_for_compiler|regex_option\w*)$/,
    }),
  ],
  [
    'PHP',
    /(?<!\.blade)\.php$/,
    treeSitter('php', {
      string: /^(?:string|encapsed_string|heredoc|nowdoc|shell_command_expression|text)$/,
      code: /^variable_name$|(?<!command)_expression$/,
    }),
  ],
  ['Lua', /\.lua$/, treeSitter('lua', { string: /^string$/ })],
  [
    'Elixir',
    /\.exs?$/,
    treeSitter('elixir', {
      string: /^(?:string|charlist|char|sigil|quoted_atom|quoted_keyword)$/,
      code: /^interpolation$/,
      unjudged: /^sigil_modifiers$/,
    }),
  ],
  ['CSS', /(?<!\.min)\.css$/, treeSitter('css', { string: /^string_value$/ })],
  ['SCSS', /\.scss$/, treeSitter('scss', { string: /^string_value$/ })],
  ['JSON', /\.json$/, treeSitter('json', { string: /^string$/ })],
  ['YAML', /\.ya?ml$/, treeSitter('yaml', { string: /^(?:plain|single_quote|double_quote|block)_scalar$/ })],
  [
    'HTML',
    /\.html$/,
    treeSitter('html', {
      string: /attribute_value$/,
      text: /^(?:document|element|entity)$/,
      code: /_tag$/,
      unjudged: /^raw_text$/,
    }),
  ],
  [
    'XML',
    /\.xml$/,
    treeSitter('xml', {
      comment: /^Comment$/,
      string: /^(?:AttValue|CDSect)$/,
      text: /^(?:document|content)$/,
      code: /^(?:STag|ETag|EmptyElemTag|XMLDecl|doctypedecl|PI)$/,
    }),
  ],
  [
    'Markdown',
    /\.md$/,
    treeSitter('markdown', {
      string: /^(?:fenced|indented)_code_block$/,
      text: /^document$/,
      unjudged:
        /^(?:html_block|inline|pipe_table_cell|link_reference_definition|block_continuation|(?:minus|plus)_metadata)$/,
    }),
  ],
].map(([name, names, open]) => ({ name, names, open }));
