import { findingCount } from '../../core/base/findings.js';
import { SCAN_LIMIT } from '../../core/base/limits.js';
import { BOOLEAN, type Conversion, type FileSettings } from '../../core/base/settings.js';
import { Skip } from '../../core/base/skip.js';
import { copyOf, type Source, sourceOf } from '../../core/base/source.js';
import { attributeLineFor, extensionPatternOf, literally, spelled } from '../../core/git/attribute-line.js';
import { takesForText, toBlob, toWorkingFile } from '../../core/git/conversion.js';
import { endsAllIn, type TextStats } from '../../core/git/text-stats.js';
import { isContradicted, namesEnding } from '../../core/git/verdict.js';
import { Linter } from '../../core/linter/linter.js';
import { neededEndingOf } from '../../core/source/source-file.js';
import { nameOf } from '../../fs/paths.js';
import { statsInGit } from '../endings/notes.js';
import type { Project, ProjectFile, ProjectProblem, ProjectRule } from './project-rule.js';

declare module '../../core/base/settings.js' {
  interface Settings {
    readonly git_line_endings?: boolean;
  }
}

const RENORMALIZE = 'run trimline fix --renormalize';

/** Each line whose `eol` gives some file another ending than its config asks for, with one such file. */
function* contradictions(project: Project): Generator<ProjectProblem> {
  const reported = new Set<string>();
  for (const file of project.files) {
    const { path, settings, fileConfig } = file;
    if (!fileConfig || !isContradicted(settings)) continue;
    const { eol } = file.attributes;
    const origin = file.origins.get('end_of_line');
    if (!eol || origin?.kind !== 'section' || nameOf(eol.source) !== '.gitattributes') continue;
    if (reported.has(`${eol.line} ${eol.source}`)) continue;
    const needed = origin.isBroad && project.inspect(path, (source) => neededEndingOf(path, source, settings));
    if (needed === eol.value || project.isLeftAlone(file)) continue;
    reported.add(`${eol.line} ${eol.source}`);
    const config = `end_of_line = ${settings.end_of_line} in ${project.show(origin.path)}:${origin.line}`;
    const message = `eol=${eol.value} contradicts ${config}, so git and editors give ${project.show(path)} and its like different endings`;
    yield { path: eol.source, line: eol.line, message, causedBy: file };
  }
}

function forbiddenBlob({ name, fileConfig }: ProjectFile): string {
  const modified = 'so it shows as modified in every clone';
  if (fileConfig) return `git stores it with CRLF though its attributes say text, ${modified}: ${RENORMALIZE}`;
  const line = `${spelled(extensionPatternOf(name) ?? literally(name))} binary`;
  return `its attributes say text, ${modified} and git add damages it: put "${line}" last in .gitattributes`;
}

function breaksOnCheckout({ path, settings }: ProjectFile, source: Source): boolean {
  const { conversion, workingEncoding } = settings;
  if (source.size > SCAN_LIMIT || workingEncoding) return false;
  const checkedOut = toWorkingFile(conversion, toBlob(conversion, copyOf(source)));
  const result = new Linter({ settings, path, only: ['required_line_ending'] }).check(sourceOf(checkedOut));
  return !(result instanceof Skip) && findingCount(result.counts) > 0;
}

function againstEol(file: ProjectFile, source: Source, stats: TextStats, isBlob: boolean): string | undefined {
  const { path, name, settings } = file;
  const conversion = settings.conversion as Conversion;
  const { checkout: ending, cause } = conversion;
  const isGiven = stats.lf + stats.crlf === 0 || endsAllIn(stats, ending);
  if (conversion.setBy !== 'eol' || isGiven || !takesForText(conversion, stats)) return undefined;
  const isJudged = !namesEnding(settings) && !(isBlob && stats.crlf === 0);
  const needed = neededEndingOf(path, source, settings) ?? ending;
  if (needed !== ending && (isJudged || breaksOnCheckout(file, source))) {
    const line = attributeLineFor(name, needed);
    return `it needs ${needed.toUpperCase()}, and its attributes say ${cause}: put "${line}" last in .gitattributes`;
  }
  if (!isJudged) return undefined;
  const cure = file.repository?.tracks(path, false) ? RENORMALIZE : `run trimline fix --eol ${ending} on it`;
  return `line ends in ${ending === 'lf' ? 'CRLF' : 'LF'}, and its attributes say ${cause}: ${cure}`;
}

function* faultyFiles(project: Project): Generator<ProjectProblem> {
  // The finding of a rule for endings stands for the fault, and its fix mends the blob at the next `git add`.
  const suspects = project.files.filter(
    (file) =>
      (file.fileConfig ? file.endingStats !== undefined : file.settings.conversion?.isAuto === false) &&
      !file.hasFinding('end_of_line') &&
      !file.hasFinding('required_line_ending'),
  );
  const forbidden = project.storedWithCrlf(
    suspects.filter(({ settings, endingStats }) => !settings.conversion?.isAuto && endingStats?.crlf !== 0),
  );
  for (const file of suspects) {
    const { path, settings, endingStats } = file;
    const isAsGiven = !file.fileConfig || !endingStats || endsAllIn(endingStats, settings.conversion?.checkout ?? '');
    if (!forbidden.has(path) && (isAsGiven || settings.conversion?.setBy !== 'eol')) continue;
    // Read anew, since a fix may have changed it.
    const message = project.inspect(path, (source) => {
      const stats = statsInGit(source, settings);
      const isForbidden = forbidden.has(path) && stats.crlf > 0;
      return isForbidden ? forbiddenBlob(file) : file.fileConfig && againstEol(file, source, stats, project.isStaged);
    });
    if (message) yield { path, message };
  }
}

export const gitLineEndings: ProjectRule = {
  id: 'git_line_endings',
  summary: 'What git stores and checks out agrees with .gitattributes and .editorconfig',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'A file that is marked text and stored with CRLF shows as modified in every clone, and stands in the way of checkout and rebase. Where eol and end_of_line disagree, git and editors undo each other.',
    mend: 'Run fix --renormalize and commit. For a contradiction, change the line of .gitattributes or that of .editorconfig.',
  },
  example: {
    settings: { git_line_endings: true, broken_files: 'error' },
    files: { '.gitattributes': '*.txt eol=lf\n', 'a.txt': 'a\r\n' },
  },
  appliesTo: ({ conversion }: FileSettings): boolean => conversion?.setBy === 'eol' || conversion?.isAuto === false,
  check(project, report): void {
    for (const problem of [...contradictions(project), ...faultyFiles(project)]) report(problem);
  },
};
