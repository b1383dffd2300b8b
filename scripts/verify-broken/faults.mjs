/**
 * Each fault's `plant` gives the faulty `bytes` and the index `at` which they start to differ, or undefined if the text
 * has no place for it. Places are found by pattern alone, in strings, comments and code alike.
 */
const BOM = '\ufeff';
const SPACES = ['\u00a0', '\u00a0', '\u00a0', '\u202f', '\u2003', '\u2009', '\u3000'];
const CONTROLS = ['\x01', '\x03', '\x08', '\x1a', '\x1b', '\x7f'];
const BLANKS = [' ', ' ', '  ', '\t'];
const CURLY = { '"': '\u201c\u201d', "'": '\u2018\u2019' };
const ANYWHERE = /(?=[\s\S])/gu;

/** Replaces one of the pattern's matches, with text or with bytes. */
const replacing = (pattern, replace) => (text, random) => {
  const match = random.pick([...text.matchAll(pattern)]);
  if (!match) return undefined;
  const parts = [text.slice(0, match.index), replace(match[0], random), text.slice(match.index + match[0].length)];
  return { at: match.index, bytes: Buffer.concat(parts.map((part) => Buffer.from(part))) };
};

const oneOf = (choices) => (_match, random) => random.pick(choices);
const whole = (convert) => (text) => ({ at: 0, bytes: Buffer.from(convert(text)) });
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The `twin` has the same letter in UTF-8, which tells the encoding's harm from the letter's. */
function latin1Letter(text, random) {
  const planted = replacing(/[a-z]/g, () => [0xe9])(text, random);
  return (
    planted && { ...planted, twin: Buffer.from(`${text.slice(0, planted.at)}\u00e9${text.slice(planted.at + 1)}`) }
  );
}

function blanksAfterHeredoc(text, random) {
  const words = Array.from(text.matchAll(/<<[-~<]? ?['"\\]?([A-Za-z_]\w*)/g), ([, word]) => word);
  if (words.length === 0) return undefined;
  return replacing(new RegExp(`(?<=^[ \\t]*(?:${words.join('|')});?)$`, 'gm'), oneOf(BLANKS))(text, random);
}

/** Few files close their last tag, so those that do not are given one. */
function blankLineAfterPhp(text) {
  if (!text.startsWith('<?php')) return undefined;
  const isOpen = text.lastIndexOf('<?') > text.lastIndexOf('?>');
  const code = isOpen ? `${text.trimEnd()}\n?>` : text.trimEnd();
  return code.endsWith('?>') ? { at: text.trimEnd().length, bytes: Buffer.from(`${code}\n\n`) } : undefined;
}

const curled = (quoted) => CURLY[quoted[0]][0] + quoted.slice(1, -1) + CURLY[quoted[0]][1];
const conflicting = (line) => `<<<<<<< HEAD\n${line}=======\n${line}>>>>>>> topic\n`;
const asTabs = (spaces) => '\t'.repeat(Math.ceil(spaces.length / 4));

const fault = (name, plant, rest) => ({ name, plant, ...rest });

export const FAULTS = [
  fault(
    'CRLF on all lines',
    whole((text) => text.replaceAll('\n', '\r\n')),
  ),
  fault('CRLF on one line', replacing(/\n/g, oneOf(['\r\n']))),
  fault(
    'BOM at the start',
    whole((text) => BOM + text),
  ),
  fault('BOM on a later line', replacing(/(?<=\n)(?=.)/g, oneOf([BOM]))),
  fault(
    'UTF-16 file',
    whole((text) => utf16(BOM + text)),
  ),
  // From the last line that has a word, as Windows PowerShell's `>>` would have written it.
  fault(
    'UTF-16 line appended',
    replacing(/(?<=\n).*\w\W*$/g, (tail) => utf16(tail.replaceAll('\n', '\r\n'))),
  ),
  fault('Latin-1 byte', latin1Letter),
  fault('blanks after a backslash', replacing(/(?<=\\)(?=\n)/g, oneOf(BLANKS))),
  fault('blanks after a heredoc', blanksAfterHeredoc, { only: ['shell', 'PHP', 'Ruby'] }),
  fault('spaces for a tab', replacing(/^\t/gm, oneOf(['  ', '    ', '        '])), { only: ['Makefile'] }),
  fault('tabs for spaces', replacing(/^ +(?=\S)/gm, asTabs), { only: ['YAML', 'Python'] }),
  fault('Unicode space', replacing(/ /g, oneOf(SPACES))),
  fault('zero-width space', replacing(ANYWHERE, oneOf(['\u200b']))),
  fault('curly quotes', replacing(/"[^"\n]*"|'[^'\n]*'/g, curled)),
  fault('control byte', replacing(ANYWHERE, oneOf(CONTROLS))),
  // These mislead a person, or make git take the file for binary, so a parser that takes one has not shown it harmless.
  fault('NUL', replacing(ANYWHERE, oneOf(['\0'])), { harmsOthers: true }),
  fault('open bidi override', replacing(/(?=.)/gu, oneOf(['\u202e', '\u202d'])), { harmsOthers: true }),
  fault('conflict markers', replacing(/^.+\n/gm, conflicting), { harmsOthers: true }),
  fault('blanks before <?php', replacing(/^(?=<\?php)/g, oneOf([' ', '\n', '\t', '\n\n'])), { only: ['PHP'] }),
  fault('blank line after ?>', blankLineAfterPhp, { only: ['PHP'] }),
];
