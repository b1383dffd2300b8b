// Node has no call for ACLs or extended attributes, so a tool that comes with the system lists them, for many files
// at once. Whatever it cannot vouch for counts as having some.

import { encodeName, exists, unescapeBytes } from './names.js';
import { parentOf, prefixOf } from './paths.js';
import { spawnSync } from './spawn.js';

/** What a listing says of one file or directory, beyond its mode and owner. */
interface Attributes {
  readonly isPlain: boolean;
  /** It is a directory that gives each new file an ACL. */
  readonly handsDown: boolean;
  /** Its SELinux label without the user, which a new file takes from its directory. */
  readonly label?: string;
}

/** One for each path, or undefined where the tool gave none. */
type Answers = (Attributes | undefined)[];

const UNKNOWN: Attributes = { isPlain: false, handsDown: true };

/** A command line holds this many paths of the greatest length. */
const ARGUMENTS_AT_ONCE = 200;
/** A Ctrl-C may reach the tool, and a file may be gone for the moment that an editor takes to save it. */
const TRIES = 3;

interface Listing {
  /** Each line that names a file, with the indented lines below it. */
  readonly entries: readonly { readonly head: string; readonly lines: string[] }[];
  readonly complaints: readonly string[];
}

/** Empty if the tool did not run to its end. The status says no more: tar's is 1 for a folder that is merely busy. */
function listing(tool: string, args: readonly string[], input?: Buffer): Listing {
  const { status, stdout, stderr } = spawnSync(tool, args, {
    input,
    env: { PATH: ['/usr/bin:/bin', process.env.PATH].filter(Boolean).join(':'), LC_ALL: 'C' },
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const linesOf = (output: Buffer): string[] =>
    status === null ? [] : output.toString('latin1').split('\n').slice(0, -1);
  const entries: Listing['entries'][number][] = [];
  for (const line of linesOf(stdout)) {
    if (/^[ \t]/.test(line)) entries.at(-1)?.lines.push(line.trim());
    else entries.push({ head: line, lines: [] });
  }
  return { entries, complaints: linesOf(stderr) };
}

const TAR_ASIDES = /SELinux support is not available$|Exiting with failure status due to previous errors$/;

/** The bytes of a path that tar has printed, one a character. */
const unescaped = (name: string): string => unescapeBytes(name.replace(/\/$/, ''));

function fromTar(lines: readonly string[]): Attributes {
  const label = lines.find((line) => line.startsWith('s: '))?.replace(/^s: [^:]*/, '');
  const isLabel = (line: string): boolean => label !== undefined && /^s: |^x: \d+ security\.selinux$/.test(line);
  return {
    isPlain: lines.every(isLabel),
    handsDown: lines.some((line) => / system\.\w+_(default|acl)$/.test(line)),
    label,
  };
}

/**
 * `getfattr` is seldom installed, and GNU tar nearly always. It reads no content for an archive named `/dev/null`.
 * Answers go by name, so that a path which is gone or closed to us does not spoil those for the others.
 */
function askTar(paths: readonly string[]): Answers {
  const shown = ['--xattrs', '--xattrs-include=*', '--selinux', '--numeric-owner', '--warning=no-file-changed'];
  const args = ['-cvvvPf', '/dev/null', ...shown, '--quoting-style=escape', '--no-recursion', '--null', '-T', '-'];
  const input = encodeName(paths.join('\0'));
  const names = input.toString('latin1').split('\0');
  const { entries, complaints } = listing('tar', args, input);
  const listed = new Map(entries.map(({ head, lines }) => [unescaped(head.slice(head.indexOf(' /') + 1)), lines]));
  const asked = new Set(names);
  for (const complaint of complaints.filter((each) => !TAR_ASIDES.test(each))) {
    const name = unescaped(/^[^:]*: ((?:[^:\\]|\\.)*):/.exec(complaint)?.[1] ?? '');
    if (!asked.has(name)) return [];
    listed.delete(name);
  }
  return names.map((name) => listed.get(name)).map((lines) => lines && fromTar(lines));
}

/** macOS puts its provenance on most files, new ones too. */
function askLs(paths: readonly string[]): Answers {
  const answers: Answers = [];
  for (let at = 0; at < paths.length; at += ARGUMENTS_AT_ONCE) {
    const some = paths.slice(at, at + ARGUMENTS_AT_ONCE);
    const { entries, complaints } = listing('ls', ['-ldfeq@', ...some]);
    if (complaints.length > 0 || entries.length !== some.length) continue;
    for (const [index, { lines }] of entries.entries()) {
      answers[at + index] = {
        isPlain: lines.every((line) => line.startsWith('com.apple.provenance')),
        handsDown: lines.some((line) => line.includes('file_inherit')),
      };
    }
  }
  return answers;
}

const TOOLS: Partial<Record<NodeJS.Platform, typeof askTar>> = { linux: askTar, darwin: askLs };

/** What is known of each of the absolute paths that exists. */
function attributesOf(paths: readonly string[]): Map<string, Attributes> {
  const ask = TOOLS[process.platform];
  const known = new Map<string, Attributes>();
  let open = paths.filter(exists);
  for (let tries = 0; ask && tries < TRIES && open.length > 0; tries++) {
    const answers = ask(open);
    for (const [at, answer] of answers.entries()) if (answer) known.set(open[at], answer);
    open = open.filter((path) => !known.has(path) && exists(path));
  }
  for (const path of open) known.set(path, UNKNOWN);
  return known;
}

/** The paths where a new file may differ from the present one in its ACL or extended attributes, or be given an ACL. */
export function pathsWithAttributes(paths: readonly string[]): Set<string> {
  // The dot reaches through a symlink.
  const directoryOf = (path: string): string => `${prefixOf(parentOf(path))}.`;
  const known = attributesOf([...new Set([...paths, ...paths.map(directoryOf)])]);
  return new Set(
    paths.filter((path) => {
      const [own, directory] = [known.get(path), known.get(directoryOf(path))];
      return directory?.handsDown || (own && (!own.isPlain || own.label !== directory?.label));
    }),
  );
}
