// What a file's type needs of its encoding, and whether the config has the last word on it.

import type { Charset } from '../base/settings.js';
import type { Profile } from '../encoding/profile.js';
import type { Condition } from '../languages/needs.js';
import type { SourceFile } from './source-file.js';

/** The failure, if it holds for this file. */
export function failureIn<T extends Condition>(
  file: { readonly name: string; readonly profile: Pick<Profile, 'head'> },
  failure: T | undefined,
): T | undefined {
  if (failure === undefined || failure.name?.test(file.name) === false || failure.unlessName?.test(file.name))
    return undefined;
  if ((failure.text ?? failure.unlessText) === undefined) return failure;
  const text = file.profile.head.toString('latin1');
  return failure.text?.test(text) === false || failure.unlessText?.test(text) ? undefined : failure;
}

/** What goes wrong if the file opens with a BOM. */
export const failureOfBom = (file: SourceFile): string | undefined =>
  file.hasShebang
    ? 'the system does not see the #! line ("exec format error")'
    : failureIn(file, file.type.needs?.noBom)?.fails;

/** What goes wrong if the file is UTF-16. */
export const failureOfUtf16 = (file: SourceFile): string | undefined =>
  file.hasShebang && !file.losesTextWithoutBom
    ? 'the system does not see the #! line'
    : failureIn(file, file.type.needs?.noUtf16)?.fails;

/** The charset, if a flag or a section that names the type asks for it. */
export const orderedCharset = (file: SourceFile): Charset | undefined =>
  file.yieldsToType('charset') ? undefined : file.settings.charset;
