// `fix --renormalize`: before the ordinary fix, each tracked file of the run gets the endings that its attributes call
// for, in the index and on disk. The index comes first, so that if it cannot be written nothing changes.

import fs from 'node:fs';
import { restage } from '../../../backup/restage.js';
import type { Change } from '../../../backup/writer.js';
import { InputError } from '../../../core/base/errors.js';
import { describeSize, LINE_LIMIT } from '../../../core/base/limits.js';
import type { Conversion } from '../../../core/base/settings.js';
import { Skip } from '../../../core/base/skip.js';
import { sourceOf } from '../../../core/base/source.js';
import { toBlob } from '../../../core/git/conversion.js';
import { guarded, noticeOf } from '../../../fs/errors.js';
import { exists, fileIdOf, fsPath } from '../../../fs/names.js';
import { isWithinAny, nameOf, parentOf, relativePath } from '../../../fs/paths.js';
import { targetOf } from '../../../fs/replace.js';
import { eachBlob } from '../../../git/blobs.js';
import { isRegular } from '../../../git/changes.js';
import { type IndexUpdate, readIndex, updateIndex } from '../../../git/staging.js';
import { type SizedEntry, sizedEntriesOf } from '../../../git/stored-endings.js';
import type { WorkTree } from '../../../git/work-tree.js';
import type { FileConfig } from '../../../walk/file-config.js';
import type { Folders } from '../../../walk/folders.js';
import type { MetFile, RunContext } from '../../run-context.js';
import { keepsItsEndings, skipOf } from '../kept-bytes.js';
import { byRepository } from '../repositories.js';
import { type Candidate, type Copies, hazardOf, isEarlierCheckout, renormalized } from './plan.js';

/** The index is written once for this much. */
const BATCH_BYTES = 64 * 1024 * 1024;

const NO_ATTRIBUTES =
  'no file has the attribute text or eol (trimline init --gitattributes writes them; -text overrules them)';
const TOO_LARGE = `is not renormalized, since it is over ${describeSize(LINE_LIMIT)}`;

interface Converted extends MetFile {
  /** Left out under `-text`. */
  readonly conversion?: Conversion;
}

type Tracked = Converted & SizedEntry;

interface Planned {
  readonly path: string;
  readonly id: string;
  readonly before: Copies;
  readonly after: Copies;
}

class Renormalizer {
  private planned: Planned[] = [];
  private plannedBytes = 0;
  private hasWritten = false;
  private readonly kept: string[] = [];
  /** Unedited files that git calls modified, since their endings have changed their size. A plain fix leaves those. */
  private readonly resized: IndexUpdate[] = [];

  constructor(
    private readonly context: RunContext,
    private readonly workTree: WorkTree,
  ) {}

  async run(files: readonly Converted[], roots: ReadonlySet<string>): Promise<void> {
    const { context, workTree } = this;
    const { notices } = context.runReport;
    const index = readIndex(workTree);
    const merged = files.filter(({ path }) => isRegular(index.get(path)?.mode ?? ''));
    const entries = sizedEntriesOf(workTree, merged);
    const tracked = merged.flatMap((file, at): Tracked[] => {
      const entry = entries[at];
      // An empty blob may stand for a file that is only to be added, and writing it would stage that.
      if (!entry?.size || !(file.conversion || entry.fileSize > entry.size)) return [];
      if (entry.size <= LINE_LIMIT) return [{ ...file, ...entry }];
      notices.warn({ path: file.path, message: TOO_LARGE });
      return [];
    });
    for (const [file, blob] of eachBlob(workTree, tracked)) {
      guarded(notices, file.path, () => this.plan(file, blob));
      if (this.plannedBytes > BATCH_BYTES) await context.writing(() => this.write());
    }
    await context.writing(() => {
      this.write();
      if (this.resized.length > 0) updateIndex(workTree, this.resized);
      if (this.resized.length > 0 || this.hasWritten) workTree.tryGit(['update-index', '-q', '--refresh']);
    });
    const absent = [...index.values()].filter(
      ({ path, mode }) => isRegular(mode) && isWithinAny(path, roots) && !exists(path),
    );
    this.tell(absent.map(({ path }) => path).sort(), 'not checked out, and so not renormalized');
    this.tell(this.kept.sort(), 'left alone, and so not renormalized (trimline_ignore = false takes them in)');
  }

  private tell(paths: readonly string[], what: string): void {
    if (paths.length === 0) return;
    const first = relativePath(this.context.walkOptions.cwd, paths[0]);
    const subject = paths.length === 1 ? `${first} is` : `${first} and ${paths.length - 1} more are`;
    this.context.runReport.notices.warn({ path: '', message: `${subject} ${what}` });
  }

  private plan(file: Tracked, blob: Buffer): void {
    const { path, id } = file;
    const stats = fs.lstatSync(fsPath(path));
    if (stats.size > LINE_LIMIT) this.context.runReport.notices.warn({ path, message: TOO_LARGE });
    if (!stats.isFile() || stats.size > LINE_LIMIT) return;
    const before = { blob, working: fs.readFileSync(fsPath(path)) };
    const after = this.copiesFor(file, before);
    if (after === undefined) {
      const isResized = file.fileSize !== stats.size && toBlob(file.conversion, before.working, blob).equals(blob);
      if (isResized) this.resized.push({ path, oldId: id, id });
      return;
    }
    // This throws for a read-only file, whose blob is then left too.
    if (!after.working.equals(before.working)) targetOf(path);
    this.planned.push({ path, id, before, after });
    this.plannedBytes += blob.length + before.working.length;
  }

  private copiesFor({ path, config, conversion, fileSize }: Tracked, copies: Copies): Copies | undefined {
    const { blob } = copies;
    const isGivenVerbatim = !conversion || (conversion.setBy === 'eol' && conversion.checkout === 'lf');
    // Whatever the file is, the committed bytes are right for it.
    if (isGivenVerbatim && isEarlierCheckout(copies, fileSize)) return { blob, working: blob };
    if (!conversion) return undefined;
    const candidate = { ...copies, path, conversion, settings: config instanceof Skip ? {} : config.settings };
    const after = renormalized(candidate);
    // Under `text`, git itself would take these CRs out at the next `git add`.
    const isForced = !conversion.isAuto && after?.blob !== blob;
    return after && (isForced || this.mayChange(candidate, config)) ? after : undefined;
  }

  private mayChange(candidate: Candidate, config: FileConfig | Skip): boolean {
    const { jobs, options, runReport } = this.context;
    const { path, working } = candidate;
    if (keepsItsEndings(skipOf(path, config, sourceOf(working), jobs.linters))) {
      this.kept.push(path);
      return false;
    }
    const hazard = options.unsafe ? undefined : hazardOf(candidate);
    if (hazard) runReport.notices.warn({ path, message: `is renormalized only with --unsafe: ${hazard}` });
    return hazard === undefined;
  }

  private write(): void {
    const { planned, workTree } = this;
    const { runReport, jobs } = this.context;
    if (planned.length === 0) return;
    this.planned = [];
    this.plannedBytes = 0;
    // An entry whose blob stays is written too, or git would take the working file's new size for an edit.
    const blobs = planned.map(({ path, id, before, after }) => ({
      id,
      path,
      before: before.blob,
      after: after.blob,
    }));
    const overtaken = restage(jobs.fixes.writer, workTree, blobs);
    const changes = new Map<string, Change>();
    for (const { path, before, after } of planned) {
      const { working } = before;
      guarded(runReport.notices, path, () => {
        if (overtaken.has(path)) throw new InputError('staged anew while it was being fixed, so it is left alone');
        runReport.addRenormalized(path, after.blob !== before.blob);
        if (after.working.equals(working)) return;
        const target = targetOf(path);
        // Hard links are one working file, which is written once.
        const file = target.stats.nlink > 1 ? fileIdOf(path) : path;
        changes.set(file, { target, before: sourceOf(working), after: sourceOf(after.working) });
      });
    }
    for (const [{ target }, error] of jobs.fixes.writer.commit([...changes.values()]))
      runReport.notices.error(noticeOf(error, target.path));
    this.hasWritten = true;
  }
}

/** Undefined for a file of which its attributes say nothing, or whose blob is not its text. */
function underAttributes(file: MetFile, folders: Folders): Converted | undefined {
  const { path, config } = file;
  const folder = folders.at(parentOf(path));
  const attributes = folder.attributesOf(nameOf(path));
  const isEncoded = attributes['working-tree-encoding']?.value;
  if (attributes.filter?.value || (isEncoded && config instanceof Skip)) return undefined;
  if (attributes.text?.value === false) return file;
  // A skip of no kind is the user's own, such as `trimline_ignore`.
  if (config instanceof Skip && config.kind === undefined) return undefined;
  const conversion = folder.conversions.of(attributes);
  return conversion && conversion.setBy !== 'config' ? { ...file, conversion } : undefined;
}

/** `files` are those that the run has met in `roots`, the skipped ones too. False where git has failed. */
export async function renormalize(
  context: RunContext,
  files: readonly MetFile[],
  roots: ReadonlySet<string>,
): Promise<boolean> {
  const { folders } = context.walker;
  const { notices } = context.runReport;
  const converted = files.flatMap((file) => underAttributes(file, folders) ?? []);
  const groups = byRepository(folders, converted);
  if (files.length > 0 && ![...groups.values()].some((own) => own.some(({ conversion }) => conversion))) {
    const cause = byRepository(folders, files).size === 0 ? 'not inside a git repository' : NO_ATTRIBUTES;
    notices.warn({ path: '', message: `nothing to renormalize: ${cause}` });
  }
  try {
    for (const [repository, own] of groups) await new Renormalizer(context, repository).run(own, roots);
    return true;
  } catch (error) {
    notices.error(noticeOf(error, ''));
    return false;
  }
}
