import type { Notice, Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { isWithin, nameOf, parentOf, relativePath } from '../fs/paths.js';
import type { Attribute } from './attributes/index.js';
import { Exclusions, type Filters } from './exclusions.js';
import { type ConfigPolicy, type FileConfig, FileConfigs } from './file-config.js';
import type { Folder } from './folders.js';
import { ForeignFiles } from './foreign/index.js';
import { DEPENDENCIES } from './foreign/table.js';
import { BASELINE_NAME } from './skip-list.js';

/** Decides of each directory whether it is entered, and of each file whether and how it is judged. */
export class FileFilter {
  /** Some file's settings were out of range or clashed. */
  hasRefusedSettings = false;
  private readonly fileConfigs: FileConfigs;
  private readonly foreignFiles: ForeignFiles;
  readonly exclusions: Exclusions;

  constructor(
    private readonly cwd: string,
    private readonly filters: Filters & ConfigPolicy,
    private readonly notices: Notices,
  ) {
    this.fileConfigs = new FileConfigs(notices, (path) => this.show(path), filters);
    this.exclusions = new Exclusions(cwd, filters, (error) => this.blame(error));
    this.foreignFiles = new ForeignFiles(cwd);
  }

  /** `isNamed` entries were asked for by name, so `.gitignore` does not drop them. */
  directory(parent: Folder, name: string, isNamed: boolean): Skip | undefined {
    if (name === DEPENDENCIES && !parent.cascade.liftsSkips) return new Skip('installed dependencies', false);
    return this.exclusions.directory(parent, name, isNamed);
  }

  file(folder: Folder, name: string, path: string, isNamed: boolean): FileConfig | Skip {
    const skip = this.exclusions.file(folder, name, path, isNamed);
    if (skip) return skip;
    if (name === BASELINE_NAME) return new Skip("trimline's baseline", false);
    const { cascade, repository } = folder;
    const unreadable = cascade.error ?? folder.attributes.error;
    if (unreadable) return this.blame(unreadable);

    const resolved = cascade.resolve(folder.prefix, name);
    const { ignore } = resolved.settings;
    if (ignore) {
      const origin = resolved.origins.get('ignore');
      return new Skip(
        origin?.kind === 'section' ? `trimline_ignore in ${this.show(origin.path)}:${origin.line}` : '--set ignore',
      );
    }
    const { backupSuffix } = this.filters;
    if (backupSuffix && name.endsWith(backupSuffix)) return new Skip('a backup');

    const attributes = folder.attributesOf(name);
    const taken = this.foreignFiles.judge(folder, name, resolved, attributes);
    if (taken instanceof Skip) return taken;
    const { filter, text } = attributes;
    const binary = filter?.value === 'lfs' ? filter : text && this.marksExactBytes(text, folder) ? text : undefined;
    if (taken.leftAlone && (binary || resolved.refusal || repository?.isTextSymlink(path))) return taken.leftAlone;
    if (binary) return new Skip(`marked ${binary.text} in ${this.show(binary.source)}:${binary.line}`);
    if (repository?.isTextSymlink(path)) return new Skip('a symlink that git checked out as text');
    if (resolved.refusal) {
      this.hasRefusedSettings = true;
      return this.blame(resolved.refusal);
    }
    return this.fileConfigs.of(taken, attributes, folder.conversions);
  }

  /** `* -text` for a whole repository only says that git converts nothing. */
  private marksExactBytes({ value, isBlanket, source }: Attribute, { repository }: Folder): boolean {
    if (value !== false || !isBlanket) return value === false;
    const top = parentOf(source);
    return nameOf(source) === '.gitattributes' && !(repository ? top === repository.root : isWithin(this.cwd, top));
  }

  private show(path: string): string {
    return relativePath(this.cwd, path);
  }

  private blame(error: Notice): Skip {
    this.notices.error(error);
    return new Skip(`${this.show(error.path)} has an error`);
  }
}
