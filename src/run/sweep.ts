import { Notices } from '../core/notices.js';
import { Selector } from '../select/index.js';
import { projectRootOf } from '../store/project.js';
import { removeIfStray } from '../store/temporary.js';
import { selectOptionsOf } from './options.js';

/** Walks a project for stray temporary files, since a killed run that kept no backup left no list of them. */
export function sweepProject(directory: string): void {
  const options = selectOptionsOf({ cwd: projectRootOf(directory), editorconfig: false, gitignore: false });
  new Selector(options, new Notices(), { temporary: removeIfStray }).select(['.']);
}
