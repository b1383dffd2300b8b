/** Where a TextMate grammar calls something a string whose whitespace is no value: the scopes, and what is there. */
const FALSE_ALARMS = {
  BibTeX: [/string\.quoted/, 'a field, in which BibTeX folds whitespace'],
  'FIGlet Font': [/code-tag/, 'whitespace after the end mark, which figlet drops'],
  Fluent: [
    /string\.(?:fluent|selector|placeable)/,
    'the end of a pattern, which is trimmed, or the code of a placeable',
  ],
  'Git Config': [/string\.quoted\.double/, 'a line after an alias whose escaped quotes the grammar pairs wrongly'],
  'Inno Setup': [/string\.quoted\.back/, 'messages between two apostrophes'],
  'KiCad Schematic': [/bytestream/, 'the end of a row of hex bytes'],
  Lex: [/string\.quoted/, 'C code after a quote in a pattern'],
  Nit: [/string\.(?:char|triple)/, 'code after a triple-quoted string that the grammar ends wrongly'],
  Perl: [/regexp\.replace/, 'code after a substitution that the grammar does not end'],
  Raku: [/q\.any/, 'code after `Q:PIR { }`, whose colon the grammar takes for the delimiter'],
  Roff: [/string\.other\.link/, 'the end of an underlined line of filled text'],
  Ruby: [/quoted\.other\.(?:interpolated|literal)/, 'the space between the words of `%w[]`'],
  Scheme: [/other\.quote/, 'a quoted list'],
  Shell: [/string\.interpolated/, 'the code of a command substitution'],
  'TL-Verilog': [/string\.quoted\.single/, "code after m4's empty quote, `['']`"],
};

export const isFalseAlarm = (language, difference) =>
  language.kind === 'textmate' && FALSE_ALARMS[language.name]?.[0].test(difference) === true;
