// What a rule is shown: the `Project` and its files.

import nodePath from 'node:path';
import type { Origin, Resolved } from '../../../config/cascade.js';
import { findingCount, noCounts } from '../../../core/base/findings.js';
import type { Notices } from '../../../core/base/notices.js';
import type { FileSettings, PropertyName, RuleId } from '../../../core/base/settings.js';
import { Skip } from '../../../core/base/skip.js';
import { bytesOf, type Source } from '../../../core/base/source.js';
import { decodeText } from '../../../core/encoding/decode-text.js';
import { profileOf } from '../../../core/encoding/profile.js';
import type { TextStats } from '../../../core/git/text-stats.js';
import { guarded } from '../../../fs/errors.js';
import { joinPath, nameOf, parentOf, relativePath } from '../../../fs/paths.js';
import type { WorkTree } from '../../../git/work-tree.js';
import type { Attributes } from '../../../walk/attributes/index.js';
import type { FileConfig } from '../../../walk/file-config.js';
import type { Folder, Folders } from '../../../walk/folders.js';
import { storedWithCrlfAmong } from '../../endings/blob-check.js';
import type { FileLinters } from '../../file-linter.js';
import type { Project, ProjectFile } from '../project-rule.js';
import type { RunFile, RunFiles } from './run-files.js';
import type { Texts } from './texts.js';

/** A relative path would name another file from each working directory, so a rule that gives one fails at once. */
export function normalPath(path: string): string {
  if (!nodePath.isAbsolute(path)) throw new Error(`the path ${path} is not absolute`);
  return joinPath(path);
}

/** Most rules ask little of most files, so each answer is worked out when it is asked for. */
class LazyFile implements ProjectFile {
  constructor(
    readonly path: string,
    private readonly folders: Folders,
    readonly fileConfig: FileConfig | undefined,
    private readonly known?: RunFile,
  ) {}

  get name(): string {
    return nameOf(this.path);
  }

  get settings(): FileSettings {
    return (this.fileConfig ?? this.known?.fileConfig ?? this.resolved).settings;
  }

  get endingStats(): TextStats | undefined {
    return this.known?.endingStats;
  }

  hasFinding(rule: RuleId): boolean {
    return findingCount(this.known?.countsByRule?.[rule] ?? noCounts()) > 0;
  }

  get origins(): ReadonlyMap<PropertyName, Origin> {
    return this.resolved.origins;
  }

  get attributes(): Attributes {
    return this.folder.attributesOf(this.name);
  }

  get repository(): WorkTree | undefined {
    return this.folder.repository;
  }

  private get resolved(): Resolved {
    return this.folders.resolve(this.path);
  }

  private get folder(): Folder {
    return this.folders.at(parentOf(this.path));
  }
}

/** Any file, of the run or not. Undefined for one that a flag, a config or its place leaves alone. */
export function projectFileAt({ byPath, walker }: RunFiles, path: string): ProjectFile | undefined {
  const known = byPath.get(path);
  const config = known?.fileConfig ?? walker.configOf(path, true);
  if (!(config instanceof Skip)) {
    if (config.leftAlone) return undefined;
    const isChecked = known === undefined || (known.fileConfig !== undefined && !known.isSkipped);
    return new LazyFile(path, walker.folders, isChecked ? config : undefined, known);
  }
  const file = new LazyFile(path, walker.folders, undefined);
  return config.isCounted && config.kind === undefined && !file.settings.ignore ? file : undefined;
}

/** Lines as the rules count them: a lone CR ends one only in a text with no LF. */
function splitLines(text: string): string[] {
  const lines = text.split(text.includes('\n') ? /\r?\n/ : '\r');
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

interface Surroundings {
  readonly texts: Texts;
  readonly folders: Folders;
  readonly linters: FileLinters;
  readonly cwd: string;
  readonly isStaged: boolean;
  readonly notices: Notices;
}

export function projectOf(files: readonly ProjectFile[], surroundings: Surroundings): Project {
  const { texts, folders, linters, cwd, isStaged, notices } = surroundings;
  /** A file that cannot be read is an error of the run, and the rule goes on without it. */
  const reading = <T>(written: string, use: (source: Source) => T): T | undefined => {
    const path = normalPath(written);
    return guarded(notices, path, () => {
      const source = texts.sourceAt(path);
      return source && use(source);
    });
  };
  const whole = (source: Source): Buffer => bytesOf(source, 'a project rule');
  let allPaths: readonly string[] | undefined;
  const listAll = (): string[] => {
    const repositories = new Set(files.flatMap(({ repository }) => repository ?? []));
    const tracked = [...repositories].flatMap((repository) => texts.trackedPaths(repository));
    return [...new Set([...files.map(({ path }) => path), ...tracked])].sort();
  };
  return {
    files,
    isStaged,
    allPaths(): readonly string[] {
      allPaths ??= listAll();
      return allPaths;
    },
    read: (path): Buffer | undefined => reading(path, whole),
    inspect: reading,
    isLeftAlone: ({ path, fileConfig }): boolean =>
      fileConfig !== undefined && reading(path, (source) => linters.foreignBy(path, fileConfig, source)) !== undefined,
    storedWithCrlf: (asked): ReadonlySet<string> =>
      storedWithCrlfAmong(
        folders,
        asked.map(({ path, endingStats }) => ({ path, stats: isStaged ? undefined : endingStats })),
      ),
    linesOf: (path): string[] =>
      reading(path, (source) => (profileOf(source, {}) instanceof Skip ? [] : splitLines(decodeText(whole(source))))) ??
      [],
    show: (path): string => relativePath(cwd, path),
  };
}
