import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { attempt } from '../fs/errors.js';
import { IS_WINDOWS } from '../fs/paths.js';

/** Far beyond any project. Every directory above a document is searched for configs, again and again. */
const MAX_DEPTH = 256;
const MAX_LENGTH = 32_767;
const DRIVE = /^\/?([a-z]:)(?=\/)/i;

/** As the product spells paths. Clients spell a drive as `c%3A` or `C:`, even within one session. */
function spelled(written: string | undefined, windows: boolean): string | undefined {
  if (!written || written.includes('\0') || written.length > MAX_LENGTH) return undefined;
  const normal = windows
    ? path.win32
        .normalize(written)
        .replaceAll('\\', '/')
        .replace(DRIVE, (_, drive: string) => drive.toUpperCase())
    : path.posix.normalize(written);
  return normal.split('/').length > MAX_DEPTH ? undefined : normal.replace(/(?<=[^:/])\/$/, '');
}

/** Undefined for what is no file of this machine. */
export const pathOfUri = (uri: string, windows = IS_WINDOWS): string | undefined =>
  spelled(
    attempt(() => fileURLToPath(uri, { windows })),
    windows,
  );

/** Neovim sends a buffer without a name as a file without a path. */
export const isUntitled = (uri: string): boolean => uri.startsWith('untitled:') || uri === 'file://';

/** Where an untitled buffer is to be saved, or else its title. Of a path on another system's drive, only the name. */
export function pathOfUntitled(uri: string, windows = IS_WINDOWS): string | undefined {
  const [, host, encoded] = /^untitled:(\/\/[^/?#]+)?([^?#]*)/.exec(uri) ?? [];
  const written = encoded && attempt(() => decodeURIComponent(windows && host ? host + encoded : encoded));
  const isForeign = !windows && /^\/?[a-z]:[\\/]/i.test(written ?? '');
  return spelled(isForeign ? path.win32.basename(written ?? '') : written, windows);
}
