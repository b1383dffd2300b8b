// `init --gitattributes`: the lines that make git give each file what its config and its type need. The sections are
// translated first. The tree is then judged as git would with those lines, and what they miss gets lines of its own.

import fs from 'node:fs';
import { NO_BYTES } from '../../core/base/bytes.js';
import { InputError } from '../../core/base/errors.js';
import type { Notice, Notices } from '../../core/base/notices.js';
import { Skip } from '../../core/base/skip.js';
import { anchored } from '../../core/git/attribute-line.js';
import { fsPath } from '../../fs/names.js';
import { isWithin, nameOf, parentOf, prefixOf, relativePath } from '../../fs/paths.js';
import { readConfigBytes } from '../../fs/text-file.js';
import { walkOptionsOf } from '../../runner/options.js';
import type { MetFile } from '../../runner/run-context.js';
import type { Attribute } from '../../walk/attributes/index.js';
import { Walker, type WalkOptions } from '../../walk/walker.js';
import { around, blockOf, surroundingsIn } from './block.js';
import { exceptionLines } from './exceptions.js';
import { crlfHazards } from './hazards.js';
import { sectionLines } from './section-lines.js';
import { type AttributeLine, type Treatment, textOfLine, treatmentBy } from './treatment.js';
import { type Wish, wishesOf } from './wishes.js';

export interface WrittenAttributes {
  readonly path: string;
  readonly block: Buffer;
  /** The whole file, with the block in it. */
  readonly text: Buffer;
  readonly isChanged: boolean;
}

/** The user's word that no line of the block could overrule. */
function overruledBy({ attributes: { text, eol }, accepts }: Wish, cwd: string): Attribute | undefined {
  const word = accepts[0] === 'exact' || text?.value === false ? text : eol;
  // The old spelling, `-crlf`, yields to any `text`, and a file above yields to this one.
  return word && !word.text.endsWith('-crlf') && isWithin(word.source, cwd) ? word : undefined;
}

/** Each of the user's lines that keeps some file from the ending that it is to have. */
function contradictions(unmet: readonly Wish[], cwd: string): Required<Notice>[] {
  const byLine = new Map<string, Required<Notice>>();
  for (const wish of unmet.toReversed()) {
    const word = wish.isRequired ? overruledBy(wish, cwd) : undefined;
    if (word === undefined) continue;
    const need = `${relativePath(cwd, wish.path)} is to have ${wish.accepts[0].toUpperCase()}`;
    const message = `${word.text} wins over the block, though ${need}: change or delete this line`;
    byLine.set(`${word.line} ${word.source}`, { path: word.source, line: word.line, message });
  }
  return [...byLine.values()].sort((left, right) => left.line - right.line);
}

const linesIn = (text: string): number => text.split('\n').length - 1;

/** `unvisited` are the tracked folders that no run enters, such as a committed `node_modules`. */
function filesIn(options: WalkOptions, notices: Notices): { walker: Walker; files: MetFile[]; unvisited: string[] } {
  const files: MetFile[] = [];
  const uncounted: string[] = [];
  const walker = new Walker(options, notices, {
    file: (path, config): void => void files.push({ path, config }),
    skipped: (path, config): void => void (config.isCounted ? files.push({ path, config }) : uncounted.push(path)),
  });
  walker.select(['.']);
  const [error] = notices.errors;
  if (error) throw new InputError(error.message, error.path, error.line);
  const unvisited = uncounted.filter((path) => walker.folders.at(parentOf(path)).repository?.tracks(path, true)).sort();
  return { walker, unvisited, files: files.sort((left, right) => (left.path < right.path ? -1 : 1)) };
}

/** `editorconfig` is the text of one that is about to be written here. */
export function attributesForTree(cwd: string, notices: Notices, editorconfig?: string): WrittenAttributes {
  const path = `${prefixOf(cwd)}.gitattributes`;
  if (fs.lstatSync(fsPath(path), { throwIfNoEntry: false })?.isFile() === false)
    throw new InputError('is a symlink or a folder, which git does not read', path);
  const old = readConfigBytes(path) ?? NO_BYTES;
  const surroundings = surroundingsIn(path, old);
  const optionsWith = (block: Buffer): WalkOptions => {
    const standIns = new Map([[path, around(surroundings, block)]]);
    if (editorconfig) standIns.set(`${prefixOf(cwd)}.editorconfig`, Buffer.from(editorconfig));
    return { ...walkOptionsOf({ cwd }), standIns };
  };
  const { walker, files, unvisited } = filesIn(optionsWith(NO_BYTES), notices);
  const wishes = wishesOf(files, walker.folders, notices);
  const folders = files.flatMap((file) => (file.config instanceof Skip ? [] : parentOf(file.path)));
  const configs = new Set([cwd, ...new Set(folders)].flatMap((folder) => walker.folders.at(folder).configs));
  const { end_of_line } = walker.folders.resolve(path).settings;
  const newline = surroundings.newline ?? (end_of_line === 'crlf' ? '\r\n' : '\n');
  const blockWith = (lines: readonly AttributeLine[]): Buffer => blockOf(lines.map(textOfLine), newline);
  const wishesWith = (block: Buffer, test: (wish: Wish, given: Treatment) => boolean): Wish[] => {
    const tried = new Walker(optionsWith(block), notices).folders;
    return wishes.filter((wish) =>
      test(wish, treatmentBy(tried.at(parentOf(wish.path)).attributesOf(nameOf(wish.path)))),
    );
  };

  const bySection = sectionLines([...configs], cwd);
  const unmet = wishesWith(blockWith(bySection), ({ accepts }, given) => !accepts.includes(given));
  const isOurs = (wish: Wish): boolean => overruledBy(wish, cwd) === undefined;
  const block = blockWith([
    ...bySection,
    ...exceptionLines(wishes.filter(isOurs), unmet.filter(isOurs), cwd),
    ...unvisited.map(
      (folder): AttributeLine => ({ pattern: `${anchored(relativePath(cwd, folder))}/**`, treatment: 'unset' }),
    ),
  ]);
  const newlyCrlf = wishesWith(
    block,
    ({ attributes }, given) => given === 'crlf' && treatmentBy(attributes) !== 'crlf',
  );
  for (const notice of crlfHazards(newlyCrlf, cwd)) notices.warn(notice);
  for (const notice of contradictions(unmet, cwd)) {
    // The user's lines were read without the block.
    const isBelow = notice.path === path && notice.line > linesIn(surroundings.before);
    notices.warn({ ...notice, line: notice.line + (isBelow ? linesIn(block.toString('latin1')) : 0) });
  }
  const text = around(surroundings, block);
  return { path, block, text, isChanged: !text.equals(old) };
}
