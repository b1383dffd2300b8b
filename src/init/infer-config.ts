import { groupBy } from '../core/base/group-by.js';
import { nameOf } from '../fs/paths.js';
import { type Choice, choose, findingsUnder, UNSET } from './habits.js';
import { type InferredStyle, KEYS, type Key } from './inferred-style.js';

export interface StyledFile extends InferredStyle {
  /** From the config's folder. */
  readonly path: string;
}

interface Section {
  readonly name: string;
  readonly values: Choice;
  /** About how many findings it spares. */
  readonly worth: number;
}

/** Beside `[*]`, and one for the config itself. */
const MAX_SECTIONS = 8;
const MAX_TYPES_A_SECTION = 12;
const MAX_NAMES = 3;
const MAX_FOLDER_DEPTH = 3;
/** A type earns a section by this share of the tree's files, or by sparing findings. */
const RARE_SHARE = 1 / 300;
const FINDINGS_WORTH_A_TYPE = 3;
const FINDINGS_WORTH_A_FOLDER = 10;
const DEFAULTS: Choice = {
  charset: 'utf-8',
  end_of_line: 'lf',
  insert_final_newline: 'true',
  trim_trailing_whitespace: 'true',
};
/** The properties that are decided together. */
const TOPICS: readonly (readonly Key[])[] = [
  ['indent_style', 'indent_size'],
  ['charset'],
  ['end_of_line'],
  ['insert_final_newline'],
  ['trim_trailing_whitespace'],
];

/** `*.ext`, or one of the few names that are a type of file. */
function typeOf(path: string): string | undefined {
  const name = nameOf(path);
  if (/^((GNU|BSD)?[Mm]akefile|Kbuild|Kconfig|Dockerfile)$/.test(name)) return name;
  const extension = /.(\.\w*[a-z][\w+-]*)$/i.exec(name)?.[1];
  return extension && `*${extension}`;
}

const differences = (choice: Choice, inherited: Choice, keys: readonly Key[] = KEYS): Choice =>
  Object.fromEntries(
    keys.filter((key) => (choice[key] ?? UNSET) !== (inherited[key] ?? UNSET)).map((key) => [key, choice[key]]),
  );

const linesOf = (values: Choice): string =>
  KEYS.flatMap((key) => (key in values ? `${key} = ${values[key]}\n` : [])).join('');

function sectionName(types: readonly string[]): string {
  if (types.length === 1) return types[0];
  const areExtensions = types.every((type) => type.startsWith('*.'));
  return areExtensions ? `*.{${types.map((type) => type.slice(2)).join(',')}}` : `{${types.join(',')}}`;
}

/** For each topic, one section for the types that depart from `common` in the same way. */
function typeSections(
  files: readonly StyledFile[],
  common: Choice,
): (Section & { readonly types: readonly string[] })[] {
  const types = [...groupBy(files, ({ path }) => [typeOf(path)])].map(([type, own]) => ({
    type,
    own,
    choice: choose(own, common),
  }));
  const sections = TOPICS.flatMap((keys) => {
    const departures = types.flatMap(({ type, own, choice }) => {
      const values = differences(choice, common, keys);
      const spared = findingsUnder(own, keys[0], common[keys[0]]) - findingsUnder(own, keys[0], choice[keys[0]]);
      const voters = own.filter((file) => file[keys[0]]).length;
      const earnsIt = spared >= FINDINGS_WORTH_A_TYPE || voters >= files.length * RARE_SHARE;
      return linesOf(values) !== '' && earnsIt ? { type, values, worth: spared + voters / 10 } : [];
    });
    return [...groupBy(departures, ({ values }) => [linesOf(values)]).values()].map((alike) => {
      const kept = alike.sort((left, right) => right.worth - left.worth).slice(0, MAX_TYPES_A_SECTION);
      const names = kept.map(({ type }) => type).sort();
      return {
        name: sectionName(names),
        types: names,
        values: kept[0].values,
        worth: kept.reduce((sum, { worth }) => sum + worth, 0),
      };
    });
  });
  return [...groupBy(sections, ({ name }) => [name]).values()].map((same) => ({
    ...same[0],
    values: Object.assign({}, ...same.map(({ values }) => values)),
    worth: same.reduce((sum, { worth }) => sum + worth, 0),
  }));
}

/** The sections that could hold a file: each folder above it, whole or for its type alone. */
function folderPatternsOf({ path }: StyledFile): string[] {
  const folders = path.split('/').slice(0, -1).slice(0, MAX_FOLDER_DEPTH);
  const type = typeOf(path);
  return folders.flatMap((_, depth) => {
    const folder = folders.slice(0, depth + 1).join('/');
    return /^[\w./@+-]+$/.test(folder)
      ? [`${folder}/**`, ...(type?.startsWith('*') ? [`${folder}/*${type}`] : [])]
      : [];
  });
}

const weightOf = (files: readonly StyledFile[], key: Key): number =>
  files.reduce((sum, file) => sum + (file[key]?.weight ?? 0), 0);

/** A section for each folder whose files have a habit of their own, which would otherwise give many findings. */
function folderSections(
  files: readonly StyledFile[],
  common: Choice,
  settingsOf: (file: StyledFile) => Choice,
): Section[] {
  const costs = new Map(
    files.map((file) => [file, KEYS.map((key) => findingsUnder([file], key, settingsOf(file)[key]))]),
  );
  const candidates = [...groupBy(files, folderPatternsOf)].flatMap(([name, own]) => {
    const today = (key: Key): number => own.reduce((sum, file) => sum + (costs.get(file)?.[KEYS.indexOf(key)] ?? 0), 0);
    const troubled = TOPICS.filter(([key]) => today(key) >= FINDINGS_WORTH_A_FOLDER);
    const choice = troubled.length > 0 && own.length > 1 ? choose(own, common) : undefined;
    if (choice === undefined) return [];
    // Only where most of it disagrees: a stray file in a folder is a finding.
    const topics = troubled.filter(([key]) => {
      const voters = own.filter((file) => file[key]);
      const departing = voters.filter(
        (file) =>
          file[key]?.isBinding || (file[key]?.value !== settingsOf(file)[key] && settingsOf(file)[key] !== UNSET),
      );
      return (
        weightOf(departing, key) * 2 > weightOf(voters, key) && findingsUnder(own, key, choice[key]) * 2 < today(key)
      );
    });
    const keys = topics
      .flatMap((topic) => (choice[topic[0]] === UNSET ? topic.slice(0, 1) : topic))
      .filter((key) => choice[key]);
    const worth = topics.reduce((sum, [key]) => sum + today(key) - findingsUnder(own, key, choice[key]), 0);
    return worth > 0 ? { name, own, values: Object.fromEntries(keys.map((key) => [key, choice[key]])), worth } : [];
  });
  const taken = new Set<StyledFile>();
  return candidates
    .sort((left, right) => right.worth - left.worth || left.name.length - right.name.length)
    .filter(({ own }) => !own.some((file) => taken.has(file)) && own.every((file) => taken.add(file)));
}

/** For the few files, such as a script, that have no type and get another ending from `.gitattributes`. */
function nameSections(files: readonly StyledFile[], common: Choice, byFolder: readonly Section[]): Section[] {
  const isCovered = (file: StyledFile): boolean =>
    byFolder.some(({ name, values }) => values.end_of_line && folderPatternsOf(file).includes(name));
  const bound = files
    .filter(({ end_of_line: vote }) => vote?.isBinding && vote.value !== common.end_of_line)
    .filter((file) => typeOf(file.path) === undefined && !isCovered(file));
  const names = [...new Set(bound.map(({ path }) => nameOf(path)))].filter((name) => /^[\w.-]+$/.test(name));
  if (names.length === 0 || names.length > MAX_NAMES) return [];
  const worth = findingsUnder(bound, 'end_of_line', common.end_of_line);
  return [{ name: sectionName(names.sort()), values: { end_of_line: UNSET }, worth }];
}

/** An ending other than the tree's is a habit only where every file of its type has it. The rest is the mess to clear. */
export function withoutStrayEndings(files: readonly StyledFile[]): StyledFile[] {
  const common = choose(files, DEFAULTS, true).end_of_line;
  const strayTypes = new Set(
    files.filter((file) => file.end_of_line?.value === common).map(({ path }) => typeOf(path)),
  );
  return files.map((file) => {
    const { path, end_of_line: vote } = file;
    const isStray = vote && !vote.isBinding && !vote.isNeeded && strayTypes.has(typeOf(path));
    return isStray && common ? { ...file, end_of_line: { ...vote, value: common } } : file;
  });
}

/** An `.editorconfig` with what most files do under `[*]`, and a few sections for the types and folders that differ. */
export function inferConfig(files: readonly StyledFile[]): string {
  const common = choose(files, DEFAULTS, true);
  const best = <T extends Section>(sections: readonly T[]): T[] =>
    sections.toSorted((left, right) => right.worth - left.worth).slice(0, MAX_SECTIONS);
  const byType = best(typeSections(files, common));
  const settings = new Map<string | undefined, Choice>();
  for (const { types, values } of byType)
    for (const type of types) settings.set(type, { ...(settings.get(type) ?? common), ...values });
  const byFolder = folderSections(files, common, ({ path }) => settings.get(typeOf(path)) ?? common);
  const byName = nameSections(files, common, byFolder);
  const kept = best([...byType, ...byFolder, ...byName]);
  const textsOf = (sections: readonly Section[]): string[] =>
    sections
      .filter((section) => kept.includes(section))
      .map(({ name, values }) => `[${name}]\n${linesOf(values)}`)
      .sort();
  // The config is itself a file of the tree, and not every tool reads one that has a BOM or CR endings.
  const readable: Choice = { ...common };
  if (common.charset !== 'latin1' && common.charset !== UNSET) readable.charset = 'utf-8';
  if (common.end_of_line === 'cr') readable.end_of_line = 'lf';
  const own = [linesOf(differences(readable, common))].filter(Boolean).map((lines) => `[.editorconfig]\n${lines}`);
  const text = [
    'root = true\n',
    `[*]\n${linesOf(differences(common, {}))}trimline_broken_files = error\n`,
    ...textsOf(byType),
    ...textsOf(byFolder),
    ...textsOf(byName),
    ...own,
  ].join('\n');
  return common.end_of_line === 'crlf' ? text.replaceAll('\n', '\r\n') : text;
}
