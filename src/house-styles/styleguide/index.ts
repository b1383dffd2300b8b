/**
 * The C, C++ and Java conventions of projects that use wpiformat: the licence header, the include guard and the order
 * of includes, configured by `.styleguide` and `.styleguide-license`. The rules are functions from text to a verdict
 * that check their own result; `Project` and `History` are all that touches the disk and git.
 */
import type { HouseContext, HouseFile, HouseProblem, HouseStyle, WholeFileRule } from '../types.js';
import type { StyleguideConfig } from './config.js';
import { checkGuard } from './guard.js';
import { classifierFor } from './includes/classify.js';
import { checkIncludeOrder } from './includes/order.js';
import { checkLicense } from './license/header.js';
import { lastYearOf } from './license/last-year.js';
import { Project } from './project.js';

/** Only for these is a missing `.styleguide` an error: a `[*]` section also covers files of every other kind. */
const USUAL_EXTENSION = /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|java)$/i;

export function createStyleguide({ warn }: HouseContext): HouseStyle {
  const project = new Project(warn);
  const configIfAny = (path: string): StyleguideConfig | undefined =>
    USUAL_EXTENSION.test(path) ? project.configFor(path) : project.configs.forFile(path);

  const licenseHeader: WholeFileRule = {
    id: 'license_header',
    appliesTo: (path: string): boolean => configIfAny(path)?.takesLicense(path) ?? false,
    check(file: HouseFile): HouseProblem | undefined {
      const template = project.templateFor(file.path);
      const classify = classifierFor(file.path, project.configFor(file.path));
      const lastYear = lastYearOf(file, project.repositories.forFile(file.path), template, classify);
      // Java runs a source file as a script, and only while `#!` opens it.
      const [shebang] = /^(#!.*\n)?/.exec(file.text) ?? [''];
      const problem = checkLicense(file.text.slice(shebang.length), template, lastYear);
      return shebang && problem?.text !== undefined
        ? { message: problem.message, text: shebang + problem.text }
        : problem;
    },
  };

  const includeGuard: WholeFileRule = {
    id: 'include_guard',
    appliesTo: (path: string): boolean => configIfAny(path)?.isHeader(path) ?? false,
    check: ({ path, text }: HouseFile): HouseProblem | undefined => checkGuard(text, project.guardNameFor(path)),
  };

  const includeOrder: WholeFileRule = {
    id: 'include_order',
    appliesTo(path: string): boolean {
      const config = configIfAny(path);
      return config !== undefined && (config.isHeader(path) || config.isSource(path));
    },
    check: ({ path, text }: HouseFile): HouseProblem | undefined =>
      checkIncludeOrder(text, classifierFor(path, project.configFor(path)), (message: string): void =>
        warn(path, message),
      ),
  };

  return {
    rules: [licenseHeader, includeGuard, includeOrder],
    excludes(path: string): string | undefined {
      const config = project.configs.forFile(path);
      if (config?.matches('modifiableFileExclude', path)) return 'modifiableFileExclude in .styleguide';
      if (!config?.matches('generatedFileExclude', path)) return undefined;
      if (project.repositories.forFile(path)?.isChanged(path)) warn(path, 'this generated file was modified');
      return 'generatedFileExclude in .styleguide';
    },
  };
}
