import { fileURLToPath } from 'node:url';
import { attempt } from '../fs/errors.js';
import { IS_WINDOWS } from '../fs/paths.js';
import { STDIN_NAME } from '../runner/file-linter.js';

/** The protocol's language ids that are not also a file extension of their language. */
const EXTENSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    clojure: 'clj',
    coffeescript: 'coffee',
    csharp: 'cs',
    elixir: 'ex',
    erlang: 'erl',
    fsharp: 'fs',
    haskell: 'hs',
    javascript: 'js',
    javascriptreact: 'jsx',
    julia: 'jl',
    kotlin: 'kt',
    latex: 'tex',
    make: 'mk',
    makefile: 'mk',
    markdown: 'md',
    'objective-c': 'm',
    'objective-cpp': 'mm',
    perl: 'pl',
    powershell: 'ps1',
    python: 'py',
    ruby: 'rb',
    rust: 'rs',
    shellscript: 'sh',
    typescript: 'ts',
    typescriptreact: 'tsx',
  }),
);

/** Neovim sends a buffer without a name as a file without a path. */
export const isUntitled = (uri: string): boolean => uri.startsWith('untitled:') || uri === 'file://';

/** The file name that an untitled buffer is judged by, so that its language is protected and its sections apply. */
export function untitledName(languageId: string): string {
  if (!/^[\w+-]+$/.test(languageId) || languageId === 'plaintext' || languageId === 'text') return STDIN_NAME;
  return `untitled.${EXTENSIONS.get(languageId) ?? languageId}`;
}

/** Undefined for what is no file of this machine. Clients spell a drive as `c%3A` or `C:`, even within one session. */
export function pathOfUri(uri: string, windows = IS_WINDOWS): string | undefined {
  const path = attempt(() => fileURLToPath(uri, { windows }));
  const spelled = windows ? path?.replaceAll('\\', '/').replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : path;
  return spelled?.replace(/(?<=[^:/])\/+$/, '');
}
