import { described, scanner, strings } from '../scanners/index.js';
import { ESCAPED } from '../toolkit/quotes.js';
import type { Language } from '../types.js';
import * as needs from './needs.js';
import { CAUTIOUS, FREE_HASH, UNICODE, WINDOWS_TOOLS } from './traits.js';

const SHELL_MODELINE =
  /^#(?:compdef\b|.*(?:-\*- *(?:mode: *)?sh(?:ell-script)?\b|\b(?:ft|filetype|shell)=(?:ba|k|z)?sh\b))/im;
/** Past any comments, a command comes first that no prose begins with. */
const SHELL_COMMAND =
  /^(?:#.*\r?\n|\r?\n)*(?:(?:export |alias )?\w+=\S|[\w:-]+ ?\(\)\s*\{|function [\w:-]+ \{|(?:if )?\[\[? (?:! )?[-"$]|case "?\$|set -[a-z]|(?:\.|source|echo|printf) ["'$/~])/;
/** Git and husky give a hook to `sh` if it has no `#!` line. */
const GIT_HOOK = /^(?:(?:pre|post)-(?:commit|push|merge(?:-commit)?|checkout|rebase|rewrite)|(?:prepare-)?commit-msg)$/;

export const shellLanguages = (): Language[] => [
  {
    name: 'shell',
    ...FREE_HASH,
    knowsEveryLiteral: true,
    hasSingleQuotedStrings: true,
    load: scanner('shell', 'scanShell'),
    needsEnding: 'lf',
    isLauncher: true,
    extensions: 'dash',
    names: '.xprofile pkgbuild apkbuild',
    interpreters: 'busybox',
    guesses: [
      [/^[^.]+$/, SHELL_MODELINE],
      [/^[^.]+$/, SHELL_COMMAND],
      [GIT_HOOK, /^(?!#!)/],
    ],
    dialects: 'Alpine Abuild, Gentoo Ebuild, Gentoo Eclass, OpenRC runscript',
    needs: needs.SHELL,
  },
  {
    name: 'fish',
    ...FREE_HASH,
    knowsEveryLiteral: true,
    load: described({
      shared: ['backslash'],
      tokens: [
        [/#(?<=[^\s;]#)/, 'code'],
        [`" '`, ESCAPED],
      ],
    }),
    needsEnding: 'lf',
    needs: { ...needs.SHELL, heredocs: undefined },
  },
  {
    name: 'Tcsh',
    names: '.cshrc .tcshrc .login',
    ...FREE_HASH,
    ...CAUTIOUS,
    needsEnding: 'lf',
    needs: { ending: { fails: 'the shell reads the CR as part of the command' }, noUtf16: needs.SHELL.noUtf16 },
  },
  {
    name: 'Nushell',
    ...UNICODE,
    ...FREE_HASH,
    extensions: 'nu',
    load: strings({ escaped: '"', raw: "' ` r#'…'# r##'…'## r###'…'###", tokens: [[/#(?<=\w#)/, 'unknown']] }),
  },
  {
    name: 'PowerShell',
    ...UNICODE,
    ...FREE_HASH,
    knowsEveryLiteral: true,
    hasSingleQuotedStrings: true,
    blockComment: ['<#', '#>'],
    load: scanner('powershell', 'scanPowerShell'),
    readers: WINDOWS_TOOLS,
    interpreters: 'powershell',
    aliases: 'pwsh',
    needs: needs.POWERSHELL,
  },
  {
    name: 'batch',
    lineComment: 'rem',
    load: scanner('batch', 'scanBatch'),
    needsEnding: 'crlf',
    dialects: 'Batchfile',
    needs: needs.BATCH,
  },
];
