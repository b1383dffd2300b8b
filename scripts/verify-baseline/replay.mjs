import fs from 'node:fs';
import path from 'node:path';
import { clone } from '../support/clone.mjs';
import { changesOf } from './changes.mjs';

/** Stricter than any of the projects, so that most commits touch a finding. */
const POLICY = [
  '--no-editorconfig',
  ...['trim_trailing_whitespace=true', 'insert_final_newline=true', 'max_line_length=72', 'ascii_only=true']
    .concat('end_of_line=lf', 'charset=utf-8')
    .map((setting) => `--set=${setting}`),
];
const WHOLE_FILE_RULES = ['end_of_line', 'charset'];

const keyOf = ({ path, line, column, rule }) => `${path}:${line}:${column} ${rule}`;

function textAt(cwd, { path: name, line }) {
  return fs.readFileSync(path.join(cwd, name), 'utf8').split('\n')[line - 1]?.replace(/\r+$/, '');
}

/** Holds what the check of one commit shows against git's diff, and against a check without the baseline. */
function judge(repository, base, commit, tally) {
  const findingsOf = (...args) =>
    JSON.parse(repository.trimline('check', '--format=json', ...POLICY, ...args)).findings;
  const changes = changesOf(repository, base);
  const isChanged = (finding) => changes.get(finding.path)?.added.has(finding.line);
  const shown = findingsOf();
  const shownKeys = new Set(shown.map(keyOf));
  const names = [...changes.keys()].filter((name) => name[0] !== '\0');
  const all = names.length > 0 ? findingsOf('--no-baseline', `--since=${base}`) : [];
  const missed = all.filter((each) => isChanged(each) && !shownKeys.has(keyOf(each)));
  const textOf = (finding) => textAt(repository.cwd, finding);
  tally.shown += shown.length;
  for (const finding of shown.filter((each) => !isChanged(each))) {
    const isTwin = (other) =>
      other.path === finding.path && other.rule === finding.rule && textOf(other) === textOf(finding);
    const twin = missed.findIndex(isTwin);
    if (twin >= 0) missed.splice(twin, 1);
    (twin >= 0 ? tally.twins : tally.wrong).push(`${commit.slice(0, 10)} ${keyOf(finding)}`);
  }
  for (const finding of missed) {
    // The commit has only moved such a line within its file, which is no new fault.
    const { removed } = changes.get(finding.path);
    const isShownElsewhere =
      WHOLE_FILE_RULES.includes(finding.rule) &&
      shown.some((each) => each.path === finding.path && each.rule === finding.rule);
    if (removed.includes(textOf(finding))) tally.moved++;
    else if (!isShownElsewhere) tally.missed.push(`${commit.slice(0, 10)} ${keyOf(finding)}`);
  }
}

/** Checks each of the latest commits against a baseline that is written anew every `age` commits. */
export function replay(source, count, age) {
  const repository = clone(source);
  const { git, trimline } = repository;
  const commits = git(
    'rev-list',
    '--first-parent',
    '--min-parents=1',
    '--reverse',
    `--max-count=${count}`,
    'HEAD',
  ).split('\n');
  const tally = { commits: commits.length, shown: 0, moved: 0, twins: [], wrong: [], missed: [] };
  git('checkout', '--quiet', '--force', `${commits[0]}^`);
  for (const [index, commit] of commits.entries()) {
    if (index % age === 0) trimline('check', '--write-baseline', ...POLICY);
    git('checkout', '--quiet', '--force', commit);
    judge(repository, `${commits[index - (index % age)]}^`, commit, tally);
  }
  const accepted = JSON.parse(trimline('check', '--format=json', ...POLICY)).summary.baselined;
  repository.remove();
  return { ...tally, accepted };
}
