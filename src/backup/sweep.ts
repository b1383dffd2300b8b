import { Notices } from '../core/base/notices.js';
import { projectRootOf } from '../fs/project.js';
import { removeIfStray } from '../fs/temporary.js';
import { selectOptionsOf } from '../runner/options.js';
import { Selector } from '../walk/walker.js';

/** Walks a project for stray temporary files, since a killed run that kept no backup left no list of them. */
export function sweepProject(directory: string): void {
  const options = selectOptionsOf({ cwd: projectRootOf(directory), editorconfig: false, gitignore: false });
  new Selector(options, new Notices(), { temporary: removeIfStray }).select(['.']);
}
