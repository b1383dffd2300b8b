/** The needs that entries share, or that are too long to stand in one. */
import { Oddity } from '../../simd/flags.js';
import type { Failure, Needs, Strays } from '../needs.js';

const UNSEEN = Oddity.ZeroWidth | Oddity.Control;
const ALL_STRAYS = UNSEEN | Oddity.Space | Oddity.Quote | Oddity.Dash | Oddity.Bom;

const REJECTED: Strays = { rejects: ALL_STRAYS, fails: 'is a syntax error here' };
const PART_OF_NAME: Strays = { rejects: ALL_STRAYS, fails: 'is read as part of a name' };
const PART_OF_WORD: Strays = { rejects: ALL_STRAYS, fails: 'is read as part of the word', hasBareWords: true };
const IN_FIRST_WORD: Strays = {
  rejects: Oddity.ZeroWidth | Oddity.Space | Oddity.Bom,
  fails: "is read as part of the line's first word",
  only: 'lineStart',
};
/** For readers that take every Unicode space, and a BOM, for whitespace. */
const BEYOND_SPACES: Strays = {
  rejects: UNSEEN | Oddity.Quote | Oddity.Dash,
  fails: 'is a syntax error here, or part of a name',
};

const failing = (fails: string): Failure => ({ fails });
const UNREAD = failing('its tools cannot read it');

/** What most compilers and interpreters need. */
export const SOURCE_CODE: Needs = { strays: REJECTED, noUtf16: UNREAD };
export const SPACED_CODE: Needs = { strays: BEYOND_SPACES };
export const NAMED_CODE: Needs = { strays: PART_OF_NAME, noUtf16: UNREAD };
export const WORDED_CODE: Needs = { strays: PART_OF_WORD, noUtf16: UNREAD };
export const STYLE_SHEET: Needs = { strays: { ...PART_OF_NAME, fails: 'makes browsers drop the rule or its value' } };
export const LINES: Needs = { strays: IN_FIRST_WORD };
export const UTF8_LINES: Needs = { ...LINES, noUtf16: failing('its tools see none of its lines') };
export const GIT_FILE: Needs = { ...LINES, noUtf16: failing('git and its kin see none of its lines') };

export const SHELL: Needs = {
  ...WORDED_CODE,
  // Cygwin's bash can be told to drop them.
  ending: { fails: 'the shell reads the CR as part of the command', only: 'inCode', unlessText: /\bset -o igncr\b/ },
  noBom: failing('the shell reads it as part of the first command'),
  continuation: { marker: '\\', fails: 'the command ends here', escapesSpace: true },
  heredocs: 'shell',
};

/** A script says that it is for PowerShell 7, or uses what Windows PowerShell lacks. */
const FOR_POWERSHELL_7 =
  /\bpwsh\b|^#requires\s.*-(?:version\s+[6-9]|psedition\s+core)|^\s*PowerShellVersion\s*=\s*['"][6-9]|\$Is(?:Windows|Linux|MacOS|CoreCLR)\b|\butf8(?:No)?BOM\b|-AsByteStream\b|-AsHashtable\b|-Object\s+-Parallel\b|`u\{|`e\[|\s\?\?=?\s/im;

export const POWERSHELL: Needs = {
  bom: { fails: 'Windows PowerShell', unlessText: FOR_POWERSHELL_7 },
  continuation: { marker: '`', fails: 'the command ends here' },
  heredocs: 'powershell',
  strays: { ...PART_OF_WORD, rejects: UNSEEN | Oddity.Bom },
};

export const BATCH: Needs = {
  ...UTF8_LINES,
  // The end of the file is no label, and `::` opens a comment.
  ending: {
    fails: 'cmd.exe may miss a label ("cannot find the batch label specified")',
    text: /^(?=[\s\S]*?\b(?:goto[ \t:]+(?!:?eof\b)[\w%!]|call[ \t]+:\w))[\s\S]*?(?<![^\n])[ \t]*:\w/i,
  },
  noBom: { fails: 'cmd.exe reads it as part of the first command', unlessText: /^\r?\n/ },
  continuation: {
    marker: '^',
    fails: 'the command ends here',
    escapesSpace: true,
    ignoresQuotes: true,
    harmlessIn: /^\s*::/,
  },
};

/** The makes of Microsoft, Borland, Watcom, Plan 9, RISC OS and VMS take spaces, and imake writes its own tabs. */
const FOR_OTHER_MAKE =
  /(?:^|[._-])(?:n(?:mak|make|makefile)|msv?c|vc\d*|win(?:32)?|nt|bor|bcc|b32|wat|wcc|vms|mms|os2|sas|riscos|mkfile|imakefile)(?:[._-]|$)/i;
const TAKES_SPACES =
  /^![ \t]*(?:if|include|message|error)|^[ \t]*(?:CC|LD|LINK)[ \t]*=[ \t]*(?:cl|link|wcc\w*|bcc\w*)\b|\.RECIPEPREFIX/im;

export const MAKEFILE: Needs = {
  ...WORDED_CODE,
  strays: { ...PART_OF_WORD, hasWordsInValues: true },
  continuation: { marker: '\\', fails: 'make ends the line here', escapesSpace: true, ignoresQuotes: true },
  indentation: 'recipeTabs',
  // Under any other name it is a Makefile only by a guess, unless some recipe has its tab.
  indentationIn: [
    { name: /^(?:gnu)?makefile(?:\.(?:am|in))?$|\.mk$/i, unlessName: FOR_OTHER_MAKE, unlessText: TAKES_SPACES },
    { text: /^\t/m, unlessName: FOR_OTHER_MAKE, unlessText: TAKES_SPACES },
  ],
};

export const PYTHON: Needs = {
  strays: REJECTED,
  noUtf16: failing('Python cannot read it'),
  utf8: { fails: 'Python stops with a SyntaxError', isDeclarable: true },
  continuation: { marker: '\\', fails: 'Python stops at "unexpected character after line continuation character"' },
  indentation: 'consistentTabs',
  // Python 2 takes a tab for 8 columns, and minds no mix.
  indentationIn: [{ unlessText: /^#!.*python2|^[ \t]*(?:print[ \t]+["'>]|except [\w.]+, \w+:)/m }],
};

export const JAVASCRIPT: Needs = {
  ...SPACED_CODE,
  noUtf16: failing('Node and bundlers cannot read it'),
  utf8: { fails: 'it does not parse', only: 'inCode' },
};

export const RUBY: Needs = {
  ...NAMED_CODE,
  utf8: { fails: 'Ruby stops at an invalid multibyte char', only: 'outsideComments', isDeclarable: true },
  continuation: { marker: '\\', fails: 'Ruby stops at an "escaped space"', harmlessIn: /\s=\s*\\ +$/ },
  heredocs: 'ruby',
};

export const PHP: Needs = {
  ...NAMED_CODE,
  noBom: { fails: 'PHP prints it before any header ("headers already sent")', text: /^<\?php/i },
  printsOutsideTags: true,
};

/** GCC and Clang join lines over blanks, and Visual Studio saves its own headers as UTF-16 with CRLF. */
export const C_FAMILY: Needs = {
  strays: { ...REJECTED, fails: 'is a stray character to the compiler', hasDirectives: true },
  noUtf16: { fails: 'GCC and Clang cannot read it', unlessText: /\r\n/ },
  utf8: { fails: 'the compiler stops at a stray byte', only: 'inCode' },
};

/** The compiler also drops zero-width characters from names. */
export const C_SHARP: Needs = {
  strays: { ...BEYOND_SPACES, rejects: Oddity.Quote | Oddity.Dash | Oddity.Control, hasDirectives: true },
};

export const GO: Needs = {
  ...SOURCE_CODE,
  utf8: failing('Go stops at "illegal UTF-8 encoding"'),
  forbids: { pattern: /\xef\xbb\xbf/g, fails: 'makes Go stop at "illegal byte order mark"' },
};

/** The files that .NET and Visual Studio read and write with a BOM have any name, so only others' are listed. */
export const JSON_DATA: Needs = {
  strays: REJECTED,
  noBom: { fails: 'its tools stop at an unexpected token', name: /^(?:package|composer)\.json$|\.ipynb$/ },
  noUtf16: failing('most JSON parsers cannot read it'),
  utf8: failing('JSON parsers reject or garble it'),
  forbids: {
    pattern: /[\x01-\x08\x0b\x0c\x0e-\x1f]/g,
    fails: 'is not allowed in JSON',
    includesTabs: true,
    exceptInComments: true,
  },
};

export const YAML: Needs = {
  strays: {
    rejects: Oddity.Space | Oddity.ZeroWidth | Oddity.Bom | Oddity.Quote,
    fails: 'is plain text to YAML, and becomes part of the key or value',
    only: 'scanner',
  },
  noUtf16: failing('most YAML tools cannot read it'),
  utf8: failing('YAML parsers reject it'),
  indentation: 'noTabs',
  forbids: { pattern: /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]|\xc2[\x80-\x84\x86-\x9f]/g, fails: 'is not allowed in YAML' },
};

export const TOML: Needs = {
  ...SOURCE_CODE,
  noBom: failing('many TOML parsers stop at it'),
  utf8: failing('TOML parsers reject it'),
  forbids: { pattern: /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]/g, fails: 'is not allowed in TOML' },
};

export const XML: Needs = {
  strays: REJECTED,
  noUtf16: { fails: 'XML parsers stop at its declaration of UTF-8', text: /^<\?xml[^>]*encoding=["']utf-8/i },
  utf8: { fails: 'XML parsers reject it', isDeclarable: true },
  // Apple's parsers take them.
  forbids: {
    pattern: /[\x01-\x08\x0b\x0c\x0e-\x1f]/g,
    fails: 'is not allowed in XML',
    unlessName: /\.(?:plist|tm[A-Z]\w+|keylayout|stringsdict)$/,
  },
};

export const DOTENV: Needs = {
  strays: { ...PART_OF_NAME, fails: 'is read as part of the name or the value' },
  noBom: failing("it becomes part of the first variable's name"),
  noUtf16: failing('its loaders see none of its variables'),
};

export const INI: Needs = {
  ...LINES,
  noBom: { fails: "Python's configparser finds no section header", name: /^(?:setup\.cfg|tox\.ini|pytest\.ini)$/ },
  noUtf16: {
    fails: 'its tools see none of its lines',
    name: /^(?:\.(?:npm|pypi|hg)rc|setup\.cfg|(?:tox|pytest)\.ini)$/,
  },
};

export const PROPERTIES: Needs = {
  ...UTF8_LINES,
  noBom: { fails: 'Java reads it as part of the first key', text: /^[^\s#!]/ },
  continuation: { marker: '\\', fails: 'the value ends here', escapesSpace: true, ignoresQuotes: true },
};
