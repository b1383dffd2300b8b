import fs from 'node:fs';
import path from 'node:path';
import { hashText } from '../core/base/hash.js';
import { sourceOf } from '../core/base/source.js';
import { attempt } from '../fs/errors.js';
import { parentOf } from '../fs/paths.js';
import { saveFile } from '../fs/save.js';
import { type Launcher, launchLines, quoted } from './launcher.js';
import type { WorkTree } from './work-tree.js';

export type HookState = 'absent' | 'ours' | 'foreign';

const SHEBANG = '#!/bin/sh\n';

/** The mark shows that nobody has added to the script, so replacing or removing it loses nothing. */
const signed = (body: string): string =>
  `${SHEBANG}# Written by "trimline hook install" (${hashText(body).toString(36)}).\n${body}`;

/** The arguments as the hook's shell must have them. */
export const hookLine = (args: readonly string[]): string =>
  args.map((arg) => (/^[\w=./-]+$/.test(arg) ? arg : quoted(arg))).join(' ');

function scriptFor(launcher: Launcher, args: readonly string[]): string {
  return signed(`set -- ${hookLine(args)}
# A GUI client may run this with a bare PATH, so the paths of the install come before the PATH.
${launchLines(launcher, 'exec').join('\n')}
echo 'pre-commit: trimline is not installed any more. Install it again, or delete this hook:' "$0" >&2
exit 2
`);
}

export class Hook {
  readonly path: string;

  constructor(private readonly workTree: WorkTree) {
    this.path = `${workTree.gitPath('hooks')}/pre-commit`;
  }

  /** The user's or the system's `core.hooksPath` puts it where every repository runs it. */
  get isGlobal(): boolean {
    const setting = this.workTree.ask('config', '--show-scope', '--type=path', '--get', 'core.hooksPath') ?? '';
    const [, directory] = /^(?:global|system)\t(.*)/s.exec(setting) ?? [];
    return directory !== undefined && path.isAbsolute(directory);
  }

  get state(): HookState {
    if (!fs.lstatSync(this.path, { throwIfNoEntry: false })) return 'absent';
    const text = attempt(() => fs.readFileSync(this.path, 'utf8')) ?? '';
    return text === signed(text.slice(text.indexOf('\n', SHEBANG.length) + 1)) ? 'ours' : 'foreign';
  }

  async install(launcher: Launcher, args: readonly string[]): Promise<void> {
    fs.mkdirSync(parentOf(this.path), { recursive: true });
    const script = sourceOf(Buffer.from(scriptFor(launcher, args)));
    await saveFile(this.path, script, { mode: 0o755 });
    // Git passes over a hook that may not be run.
    const { mode } = fs.statSync(this.path);
    if (!(mode & 0o100)) attempt(() => fs.chmodSync(this.path, mode | 0o111));
  }

  uninstall(): void {
    fs.unlinkSync(this.path);
  }
}
