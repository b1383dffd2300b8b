// What the hook and the merge driver share: the shell code that finds trimline.

import { withSlashes } from '../fs/paths.js';

/** How to start this trimline with no help from the PATH. A single executable has no script. */
export interface Launcher {
  readonly executable: string;
  readonly script?: string;
}

export const quoted = (text: string): string => `'${withSlashes(text).replaceAll("'", "'\\''")}'`;

/**
 * Lines that give `"$@"` to the project's own trimline, else to the one that wrote them, else to the one on the PATH.
 * `start` is the command that starts one, and does not come back if that has done the work.
 */
export function launchLines({ executable, script }: Launcher, start: string): string[] {
  return [
    `executable=${quoted(executable)}`,
    `node=${script === undefined ? 'node' : '$executable'}`,
    'command -v "$node" >/dev/null 2>&1 || node=node',
    `run() { [ -f "$1" ] && command -v "$node" >/dev/null 2>&1 && ${start} "$node" "$@"; }`,
    'run node_modules/trimline/bin/trimline.js "$@"',
    script === undefined ? `[ -x "$executable" ] && ${start} "$executable" "$@"` : `run ${quoted(script)} "$@"`,
    `command -v trimline >/dev/null 2>&1 && ${start} trimline "$@"`,
  ];
}
