import { isBroken } from './verdicts.mjs';

const MOST_SHOWN = 160;

const isHarmless = (copy) => copy.verdict === 'same';
const isReported = (copy) => copy.findings.length > 0;

const COLUMNS = {
  planted: () => true,
  rejected: (copy) => copy.verdict === 'rejected',
  changed: (copy) => copy.verdict === 'changed',
  found: (copy) => isBroken(copy) && isReported(copy),
  harmless: isHarmless,
  reported: (copy) => isHarmless(copy) && isReported(copy),
  unjudged: (copy) => copy.verdict === 'unjudged',
  flagged: (copy) => copy.verdict === 'unjudged' && isReported(copy),
};

export const countsOf = (copies) =>
  Object.fromEntries(Object.entries(COLUMNS).map(([name, isCounted]) => [name, copies.filter(isCounted).length]));

const printRow = (name, cells) =>
  console.log(name.padEnd(28) + cells.map((cell) => String(cell).padStart(10)).join(''));

function printGroup(name, copies) {
  printRow(name, Object.values(countsOf(copies)));
  for (const fault of new Set(copies.map((copy) => copy.fault)))
    printRow(`  ${fault.name}`, Object.values(countsOf(copies.filter((copy) => copy.fault === fault))));
}

export function printTable(copies) {
  printRow('', Object.keys(COLUMNS));
  for (const language of new Set(copies.map((copy) => copy.language)))
    printGroup(
      language.name,
      copies.filter((copy) => copy.language === language),
    );
  printGroup('all', copies);
}

/** The planted line in printable ASCII. A long one is cut to begin shortly before its first odd character. */
function escapedLine({ bytes, line }) {
  const text = bytes.toString().split('\n')[line - 1];
  const start = text.length > MOST_SHOWN ? Math.max(0, text.search(/[^\t -~]/) - MOST_SHOWN / 2) : 0;
  return JSON.stringify(text.slice(start, start + MOST_SHOWN)).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function printCopy(what, copy, detail, showsPath) {
  console.log(`${what}: ${copy.language.name}, ${copy.fault.name}, ${detail}: ${copy.source}:${copy.line}`);
  console.log(`  ${escapedLine(copy)}${showsPath ? `\n  kept as ${copy.path}` : ''}`);
}

export function printMistakes(copies, showsPath) {
  const rulesOf = (copy) => [...new Set(copy.findings.map(({ rule }) => rule))].join(' ');
  for (const copy of copies) {
    if (isBroken(copy) && !isReported(copy)) printCopy('missed', copy, copy.verdict, showsPath);
    if (isHarmless(copy) && isReported(copy)) printCopy('false alarm', copy, rulesOf(copy), showsPath);
  }
}

export function printRefusedFixes(fixes, showsPath) {
  for (const fix of fixes)
    if (fix.verdictAfter === 'rejected') printCopy('refused fix', fix, `${fix.verdict} before`, showsPath);
}
