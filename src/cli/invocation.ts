import type { Command } from 'commander';
import type { Notice, Notices } from '../core/base/notices.js';
import { isWithin, relativePath, resolvePath, withSlashes } from '../fs/paths.js';
import type { CompiledBundle } from '../runner/options.js';

export const EXIT = { clean: 0, findings: 1, trouble: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** What `bin/trimline.js` tells of itself. A single executable has neither. */
export interface Launch {
  readonly script?: string;
  readonly compiled?: CompiledBundle;
}

/** What every command is given. */
export interface Invocation extends Launch {
  readonly program: Command;
  readonly args: readonly string[];
  exitCode: ExitCode;
}

export const examples = (...lines: readonly (readonly [command: string, meaning: string])[]): string =>
  `\nExamples:\n${lines.map(([command, meaning]) => `  ${`trimline ${command}`.padEnd(41)} ${meaning}`).join('\n')}`;

/** How this user starts trimline, so that a command which we print can be pasted. */
export function commandName({ script }: Invocation): string {
  const project = script && /^(.*?)\/node_modules\//.exec(withSlashes(script))?.[1];
  return process.env.npm_command === 'exec' || (project && isWithin(resolvePath('.'), project))
    ? 'npx trimline'
    : 'trimline';
}

export const shownPath = (path: string): string => relativePath(resolvePath('.'), withSlashes(path));

export const shownNotice = (notice: Notice): Notice => ({ ...notice, path: shownPath(notice.path) });

export const shownNotices = ({ errors, warnings }: Notices): { errors: Notice[]; warnings: Notice[] } => ({
  errors: errors.map(shownNotice),
  warnings: warnings.map(shownNotice),
});
