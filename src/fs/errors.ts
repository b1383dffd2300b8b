import { InputError } from '../core/base/errors.js';
import { type Notice, type Notices, placeOf } from '../core/base/notices.js';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file or directory',
  EISDIR: 'is a directory',
  EFBIG: 'file too large for the disk or its quota',
  ...(process.platform === 'win32' && { EBUSY: 'is open in another program' }),
};

const NO_ADDRESS_SPACE =
  'WebAssembly cannot reserve its memory: raise `ulimit -v`, or run Node 20.15 or later with --disable-wasm-trap-handler';

/** V8 reserves 10 GB of addresses for each WebAssembly memory, however small. */
const lacksAddressSpace = (error: unknown): boolean =>
  error instanceof RangeError && /^WebAssembly\.(Instance|Memory)\(\).*memory/.test(error.message);

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export const isMissing = (error: unknown): boolean => codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';

/** Why an operation failed, without the system call and path that Node adds. */
export function causeOf(error: unknown): string {
  if (lacksAddressSpace(error)) return NO_ADDRESS_SPACE;
  const isRename = (error as NodeJS.ErrnoException | undefined)?.syscall === 'rename';
  // Windows gives one answer for both.
  if (process.platform === 'win32' && isRename && codeOf(error) === 'EPERM')
    return 'is open in another program, or may not be replaced';
  const message = error instanceof Error ? error.message : String(error);
  return CAUSES[codeOf(error) ?? ''] ?? /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** For clean-ups, whose failure must not hide the outcome that matters. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const noticeOf = (error: unknown, path: string): Notice => ({
  ...placeOf(error, lacksAddressSpace(error) ? '' : path),
  message: causeOf(error),
});

/** Whatever goes wrong in `action` becomes an error about `path`. */
export function blaming(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new InputError(causeOf(error), path);
  }
}

export async function blamingAsync(path: string, action: () => Promise<void> | void): Promise<void> {
  try {
    await action();
  } catch (error) {
    throw new InputError(causeOf(error), path);
  }
}

/** Whatever goes wrong in `action` is noted, and the work goes on. */
export function guarded<T>(notices: Notices, path: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    notices.error(noticeOf(error, path));
    return undefined;
  }
}
