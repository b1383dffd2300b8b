import path from 'node:path';
import { InputError } from '../../core/base/errors.js';
import { withSlashes } from '../../fs/paths.js';
import { readTextFile } from '../../fs/text-file.js';
import { hasGitDirectory, isWorkTreeRoot, UpwardSearch } from '../lookup.js';
import { StyleguideConfig } from './config.js';
import { guardName } from './guard.js';
import { History } from './history.js';
import { LicenseTemplate } from './license/template.js';

const CONFIG_NAME = '.styleguide';
const TEMPLATE_NAME = '.styleguide-license';

function configSearch<T>(name: string, parse: (file: string, text: string) => T): UpwardSearch<T> {
  return new UpwardSearch((directory: string): T | undefined => {
    const file = path.join(directory, name);
    const text = readTextFile(file);
    return text === undefined ? undefined : parse(file, text);
  }, hasGitDirectory);
}

/** What surrounds a file: its `.styleguide`, its licence template and its repository. */
export class Project {
  readonly configs: UpwardSearch<StyleguideConfig>;
  readonly repositories: UpwardSearch<History>;
  private readonly templates: UpwardSearch<LicenseTemplate>;

  constructor(warn: (file: string, message: string) => void) {
    this.configs = configSearch(
      CONFIG_NAME,
      (file: string, text: string): StyleguideConfig =>
        new StyleguideConfig(file, text, (message: string): void => warn(file, message)),
    );
    this.templates = configSearch(
      TEMPLATE_NAME,
      (file: string, text: string): LicenseTemplate => new LicenseTemplate(file, text),
    );
    this.repositories = new UpwardSearch((directory: string): History | undefined =>
      isWorkTreeRoot(directory)
        ? new History(directory, (file: string): boolean => this.mayTakeLicense(file))
        : undefined,
    );
  }

  configFor(file: string): StyleguideConfig {
    const config = this.configs.forFile(file);
    if (config) return config;
    const directory = this.repositories.forFile(file)?.root ?? process.cwd();
    throw new InputError('not found; it says which files are C and C++', path.join(directory, CONFIG_NAME));
  }

  templateFor(file: string): LicenseTemplate {
    const template = this.templates.forFile(file);
    if (template) return template;
    const expected = path.join(path.dirname(this.configFor(file).file), TEMPLATE_NAME);
    throw new InputError('not found; license_header needs this template', expected);
  }

  /** Outside a repository, the directory of `.styleguide` stands in for its root. */
  guardNameFor(file: string): string {
    const config = this.configFor(file);
    const root = this.repositories.forFile(file)?.root ?? path.dirname(config.file);
    const relativePath = withSlashes(path.relative(root, file));
    return guardName(config.repositoryName ?? path.basename(root), relativePath, config.guardRoots);
  }

  /** Asked of files that the run may never reach, whose bad configuration is then not its concern. */
  private mayTakeLicense(file: string): boolean {
    try {
      return this.configs.forFile(file)?.takesLicense(file) ?? false;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}
