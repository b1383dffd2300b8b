/** Each variant prepares a copy, which is judged as "before", and names the settings that fix it. */
import { seeded } from './tools.mjs';

/** Most lines that whitespace would turn into a syntax error are left alone, so that the judge can read the file. */
function dirtied(text) {
  const random = seeded(text.length);
  const dirty = (line) => {
    if (random() > (/\\$|^\s*[A-Z_]+;?$|<<</.test(line) ? 0.01 : 0.25)) return line;
    return line + [' ', '  ', '\t', '   '][Math.floor(random() * 4)];
  };
  return text.replace(/^.*$/gm, dirty);
}

const withTabs = (text) =>
  /^\t/m.test(text) ? text : text.replace(/^(?: {4})+/gm, (spaces) => '\t'.repeat(spaces.length / 4));

const asFound = (text) => text;
const TRIM = { trim_trailing_whitespace: true };

/** Those that start from the same text are neighbours, so that a judge need keep only its last reading. */
export const VARIANTS = [
  { name: 'to-tabs', prepare: asFound, settings: { ...TRIM, indent_style: 'tab', tab_width: 4 } },
  { name: 'to-narrow-tabs', prepare: asFound, settings: { ...TRIM, indent_style: 'tab', tab_width: 2 } },
  {
    name: 'blank-lines',
    prepare: asFound,
    settings: { max_blank_lines: 0, trim_leading_blank_lines: true, insert_final_newline: false },
  },
  { name: 'to-crlf', prepare: asFound, settings: { end_of_line: 'crlf' } },
  { name: 'to-spaces', prepare: withTabs, settings: { ...TRIM, indent_style: 'space', indent_size: 2 } },
  { name: 'dirtied', prepare: dirtied, settings: { ...TRIM, insert_final_newline: true } },
];
