// What each old hook catches. `seed` gets the text before and after the end of a random line, and a source of chance.

const ANY_CRLF = ['forbid-crlf', 'remove-crlf', 'mixed-line-ending --fix=lf'];
const MIXED = ['mixed-line-ending', 'mixed-line-ending --fix=lf'];
const TABS = ['forbid-tabs', 'remove-tabs'];
const QUOTES = [...'\u2018\u2019\u201b\u275b\u275c\uff07\u201c\u201d\u201f\u275d\u275e\uff02\u{1f676}\u{1f677}'];
const BIDI = [...'\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069'];
const CONFLICT = '\n<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic';
const MARKERS = ['\n<<<<<<< HEAD', '\n>>>>>>> topic'];

const oneOf =
  (...choices) =>
  (before, after, { pick }) =>
    before + pick(choices) + after;

export const FAULTS = [
  { name: 'trailing blanks', hooks: ['trailing-whitespace'], seed: oneOf(' ', '  ', '   ', '\t') },
  { name: 'a line of blanks', hooks: ['trailing-whitespace'], seed: oneOf('\n    ', '\n\t') },
  { name: 'a trailing form feed', hooks: ['trailing-whitespace'], seed: oneOf('\f', '\n\f', '\v') },
  { name: 'no final newline', hooks: ['end-of-file-fixer'], seed: (before, after) => (before + after).slice(0, -1) },
  { name: 'final blank lines', hooks: ['end-of-file-fixer'], seed: (before, after) => `${before}${after}\n` },
  { name: 'only a newline', hooks: ['end-of-file-fixer'], seed: () => '\n' },
  { name: 'one CRLF', hooks: [...MIXED, ...ANY_CRLF], seed: oneOf('\r') },
  { name: 'a lone CR', hooks: MIXED, seed: oneOf('\rx') },
  { name: 'CRLF throughout', hooks: ANY_CRLF, seed: (before, after) => (before + after).replace(/\r?\n/g, '\r\n') },
  { name: 'a BOM', hooks: ['fix-byte-order-marker'], seed: (before, after) => `\ufeff${before}${after}` },
  { name: 'a conflict', hooks: ['check-merge-conflict'], seed: oneOf(CONFLICT), isInMerge: true },
  { name: 'a lone marker', hooks: ['check-merge-conflict'], seed: oneOf(...MARKERS), isInMerge: true },
  { name: 'a tab', hooks: TABS, seed: oneOf('\n\tx', 'x\tx') },
  { name: 'a smart quote', hooks: ['fix-smartquotes'], seed: oneOf(...QUOTES) },
  { name: 'a bidi control', hooks: ['forbid-bidi-controls'], seed: oneOf(...BIDI) },
];
