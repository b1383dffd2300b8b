import type { Habits } from './inferred-style.js';

type Key = keyof Habits;
type Choice = Partial<Record<Key, string>>;

const KEYS: readonly Key[] = [
  'charset',
  'end_of_line',
  'indent_style',
  'indent_size',
  'insert_final_newline',
  'trim_trailing_whitespace',
];
const UNSET = 'unset';
/** A habit that fewer files share is a quarrel, not a convention. */
const AGREEMENT = 2 / 3;
/** In a large tree, a kind of file that is rarer than this share does not earn a section. */
const RARE_SHARE = 1 / 2000;
/** For tab style where no file shows a width. */
const USUAL_TAB_WIDTH = '4';
const DEFAULTS: Choice = {
  charset: 'utf-8',
  end_of_line: 'lf',
  insert_final_newline: 'true',
  trim_trailing_whitespace: 'true',
};

/** `*.ext`, or the whole name of a file such as `Makefile`. Undefined where a section could not name it plainly. */
export function kindOf(name: string): string | undefined {
  const dot = name.lastIndexOf('.');
  const kind = dot > 0 ? `*${name.slice(dot)}` : name;
  return /^\*?[\w.+-]+$/.test(kind) ? kind : undefined;
}

function vote(files: readonly Habits[], key: Key, share: number, preferred?: string): string | undefined {
  const counts = new Map<string, number>();
  for (const file of files)
    if (file[key] !== undefined) counts.set(`${file[key]}`, (counts.get(`${file[key]}`) ?? 0) + 1);
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const [winner] = [...counts].sort(
    ([a, left], [b, right]) => right - left || Number(b === preferred) - Number(a === preferred) || a.localeCompare(b),
  );
  if (winner === undefined) return undefined;
  // Nobody wants trailing whitespace or a missing newline enforced: files that have them merely do not care.
  return winner[0] === 'false' || winner[1] < total * share ? UNSET : winner[0];
}

function choose(files: readonly Habits[], share: number, inherited: Choice): Choice {
  const choice: Choice = {};
  for (const key of KEYS) {
    const voters = key === 'indent_size' ? files.filter((file) => file.indent_style === choice.indent_style) : files;
    choice[key] = vote(voters, key, key === 'indent_size' ? 0 : share, inherited[key]) ?? inherited[key];
  }
  if (choice.indent_style === UNSET) choice.indent_size = inherited.indent_size;
  if (choice.indent_style === 'tab' && !files.some((file) => file.indent_style === 'tab' && file.indent_size)) {
    choice.indent_size = inherited.indent_style === 'tab' ? inherited.indent_size : USUAL_TAB_WIDTH;
  }
  return choice;
}

const linesOf = (choice: Choice, inherited: Choice): string =>
  KEYS.filter((key) => (choice[key] ?? UNSET) !== (inherited[key] ?? UNSET))
    .map((key) => `${key} = ${choice[key]}\n`)
    .join('');

function sectionName(kinds: readonly string[]): string {
  if (kinds.length === 1) return kinds[0];
  const areExtensions = kinds.every((kind) => kind.startsWith('*.'));
  return areExtensions ? `*.{${kinds.map((kind) => kind.slice(2)).join(',')}}` : `{${kinds.join(',')}}`;
}

/** An `.editorconfig` with what most files do under `[*]`, and a section for each group of kinds that differs. */
export function inferConfig(filesByKind: ReadonlyMap<string | undefined, readonly Habits[]>): string {
  const all = [...filesByKind.values()].flat();
  const common = choose(all, 0, DEFAULTS);
  const kindsByLines = new Map<string, string[]>();
  for (const [kind, files] of filesByKind) {
    if (kind === undefined || files.length < all.length * RARE_SHARE) continue;
    const lines = linesOf(choose(files, AGREEMENT, common), common);
    if (lines !== '') kindsByLines.set(lines, [...(kindsByLines.get(lines) ?? []), kind].sort());
  }
  const sections = [...kindsByLines].map(([lines, kinds]) => `[${sectionName(kinds)}]\n${lines}`).sort();
  // The config is itself a file of the tree, and not every tool reads one that has a BOM or CR endings.
  const readable: Choice = { ...common };
  if (common.charset !== 'latin1') readable.charset = 'utf-8';
  if (common.end_of_line === 'cr') readable.end_of_line = 'lf';
  const own = [linesOf(readable, common)].filter(Boolean).map((lines) => `[.editorconfig]\n${lines}`);
  const text = ['root = true\n', `[*]\n${linesOf(common, {})}`, ...sections, ...own].join('\n');
  return common.end_of_line === 'crlf' ? text.replaceAll('\n', '\r\n') : text;
}
