// Which trimline serves a folder, and how it is started.

import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type WorkspaceFolder, workspace } from 'vscode';

export interface ProjectCopy {
  readonly script: string;
  readonly version: string;
  /** Changes with each install. */
  readonly stamp: number;
}

export interface Launch {
  /** The trimline inside the extension. */
  readonly bundled: string;
  readonly project?: ProjectCopy;
  readonly policy?: string;
  readonly isTrusted: boolean;
}

function copyIn(folder: string): ProjectCopy | undefined {
  try {
    // Through pnpm's link, so that folders with one copy share a server.
    const manifest = fs.realpathSync(path.join(folder, 'node_modules', 'trimline', 'package.json'));
    const { bin, version }: { bin: { trimline: string }; version: string } = JSON.parse(
      fs.readFileSync(manifest, 'utf8'),
    );
    return { script: path.resolve(manifest, '..', bin.trimline), version, stamp: fs.statSync(manifest).mtimeMs };
  } catch {
    return undefined;
  }
}

/** The one that `npx trimline` would run there. */
function copyAround(folder: string): ProjectCopy | undefined {
  const parent = path.dirname(folder);
  return copyIn(folder) ?? (parent === folder ? undefined : copyAround(parent));
}

function policyOf(folder: WorkspaceFolder | undefined): string | undefined {
  const written = workspace.getConfiguration('trimline', folder).get<unknown>('config');
  if (typeof written !== 'string' || written === '') return undefined;
  if (/^~[\\/]/.test(written)) return path.join(os.homedir(), written.slice(1));
  return path.resolve((folder ?? workspace.workspaceFolders?.[0])?.uri.fsPath ?? os.homedir(), written);
}

/** Without a folder, it is for the files outside the workspace, which nobody has said that they trust. */
export function launchFor(folder: WorkspaceFolder | undefined, bundled: string): Launch {
  const isTrusted = workspace.isTrusted && folder !== undefined;
  const project = isTrusted ? copyAround(folder.uri.fsPath) : undefined;
  return { bundled, project, policy: policyOf(folder), isTrusted };
}

/** Runs on VS Code's own runtime, so no Node need be installed. */
export function spawnTrimline(
  { bundled, project, policy, isTrusted }: Launch,
  [command, ...args]: readonly string[],
  cwd: string = os.homedir(),
): ChildProcessWithoutNullStreams {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', ...(!isTrusted && { TRIMLINE_NO_GIT: '1' }) };
  const flags = policy ? [`--config=${policy}`] : [];
  return spawn(process.execPath, [project?.script ?? bundled, command, ...flags, ...args], {
    cwd,
    env,
    windowsHide: true,
  });
}
