// What a project rule is, what it sees and what it reports. Every path here is absolute, with `/` between its parts.

import type { Origin } from '../../config/cascade.js';
import type { FileSettings, Property, PropertyName, RuleId } from '../../core/base/settings.js';
import type { Source } from '../../core/base/source.js';
import type { TextStats } from '../../core/git/text-stats.js';
import type { FilesExample, RuleMeta } from '../../core/rules/rule-meta.js';
import type { WorkTree } from '../../git/work-tree.js';
import type { Attributes } from '../../walk/attributes/index.js';
import type { FileConfig } from '../../walk/file-config.js';

/** A file of the run. Its settings and attributes come from the configs on disk, under `--staged` too. */
export interface ProjectFile {
  readonly path: string;
  /** The last part of the path. */
  readonly name: string;
  readonly settings: FileSettings;
  /** Where each of the settings was set. */
  readonly origins: ReadonlyMap<PropertyName, Origin>;
  /** Each with the file and line that set it. To judge the lines of a `.gitattributes`, read them with `linesOf`. */
  readonly attributes: Attributes;
  readonly repository: WorkTree | undefined;
  /** Undefined for a file whose text is not checked, such as an image or a symlink. */
  readonly fileConfig: FileConfig | undefined;
  /** Its endings before any fix. Kept only where git converts them and they may be at odds with its attributes. */
  readonly endingStats: TextStats | undefined;
  /** Whether a rule for files has found something in it that the run reports. */
  hasFinding(rule: RuleId): boolean;
}

export interface Project {
  /**
   * The files of this run for which the rule is on, sorted by path: clean, cached and binary ones too, but none that is
   * ignored or left alone. A run may be of one file, or of the staged changes alone.
   */
  readonly files: readonly ProjectFile[];
  /** The run judges git's index, and not the working files. */
  readonly isStaged: boolean;
  /**
   * What to compare `files` with, sorted: the paths of `files`, and of every tracked file that has not been deleted. An
   * untracked file outside `files` is not among them: to learn whether one file exists, `read` it.
   */
  allPaths(): readonly string[];
  /** Any file as the run sees it: staged under `--staged`, and after the fix in a `fix`. Undefined if there is none. */
  read(path: string): Buffer | undefined;
  /** `read` for a file that may be large: what `use` makes of it, piece by piece. */
  inspect<T>(path: string, use: (source: Source) => T): T | undefined;
  /** Whether its content shows that it is generated or vendored. A finding in such a file is dropped by itself. */
  isLeftAlone(file: ProjectFile): boolean;
  /** The paths of those that git's index holds with a CRLF. Ask about many at once. */
  storedWithCrlf(files: readonly ProjectFile[]): ReadonlySet<string>;
  /** `read`, decoded and without line endings; line 1 is at index 0. Empty where the file is missing or binary. */
  linesOf(path: string): readonly string[];
  /** A path as reports show it, for use in a message. */
  show(path: string): string;
}

export interface ProjectProblem {
  /** It is dropped unless this is a file of the run, or it has a `causedBy`. So `check src` says nothing of `docs`. */
  readonly path: string;
  /** From 1. Left out, the problem is the whole file's, and line directives and `--changed-lines` do not narrow it. */
  readonly line?: number;
  /** From 1, in code points. Left out, the problem is the whole line's. */
  readonly column?: number;
  readonly message: string;
  /**
   * For a problem that lies in another file than the one that has it, such as a line of the `.gitattributes` above. It
   * is then reported even if the run does not take `path`. A git scope still keeps to its changed files.
   */
  readonly causedBy?: ProjectFile;
}

export interface ProjectRule extends Property, Pick<RuleMeta, 'id' | 'tunedBy' | 'failure'> {
  /** `explain --rule` shows it, and a test runs it in a new repository. */
  readonly example: FilesExample;
  /** Keeps the other files from a rule that is on by default, so that a run pays nothing for them. */
  appliesTo?(settings: FileSettings): boolean;
  /** Called once a run, if the rule is on for any file. Problems may come in any order, and a repeated one counts once. */
  check(project: Project, report: (problem: ProjectProblem) => void): void;
}
