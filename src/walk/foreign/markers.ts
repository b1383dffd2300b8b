// The part of the table that goes by content. It is loaded only once a file may have a finding.

import { openingComments, PROSE } from './comments.js';
import { BY_GENERATOR } from './generated.js';
import { isCode } from './names.js';
import type { ContentRow, Sample } from './sample.js';
import { isTxtar } from './txtar.js';

const WEB_ASSET = /\.(?:[cm]?js|css|d\.[cm]?ts)$/i;

/** One long line may be data. A minifier's also teems with names of one letter. */
function isMinified({ name, head }: Sample): boolean {
  const line = WEB_ASSET.test(name) ? head.split('\n').find(({ length }) => length > 2000) : undefined;
  return new Set(line?.match(/[(,;][a-z][=,.)]/gi)).size >= 12;
}

const HUNK = /^(?:--- .*\r?\n\+\+\+ .*\r?\n@@ -\d|\*\*\* .*\r?\n--- .*\r?\n\*{15})/m;
const PATCH_OPENING = /^(?:(?:diff |Index: |index |={20}).*\r?\n)*$/;
const PATCH_ENDING = /\n(?:[-+ !\\].*|-- \r?\n.*)\s*$/;

/** Code and documents quote patches, so there one must come first. Elsewhere a description may, if the patch ends the file. */
function isPatch({ name, head, tail }: Sample): boolean {
  const start = head.includes('--- ') ? head.search(HUNK) : -1;
  if (start < 0) return false;
  const mayQuote = isCode(name) || PROSE.test(name) || head.startsWith('#!');
  return PATCH_OPENING.test(head.slice(0, start)) || (!mayQuote && PATCH_ENDING.test(tail));
}

function isMail({ name, head }: Sample): boolean {
  const headers = /^(?:From \S+ .*\r?\n)?(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)+/.exec(head)?.[0] ?? '';
  const isAddressed = /^(?:from:.*@|received:|return-path:|message-id:|mime-version:)/im.test(headers);
  return isAddressed && /^(?:subject|to|date):/im.test(headers) && !/\.(?:ya?ml|md|adoc|rst)$/i.test(name);
}

/** Text has its tabs, page breaks, backspaces and escapes. Random bytes are a tenth other control characters. */
function isDenseInControls({ head, controls }: Sample): boolean {
  const share = controls / head.length;
  if (controls < 4 || share <= 0.05) return false;
  return share > 0.3 || new Set(head.match(/[^\b-\r\x1b -~\x80-\xff]/g)).size >= 4;
}

export const BY_CONTENT: readonly ContentRow[] = [
  ...BY_GENERATOR,
  { kind: 'generated', what: 'minified', matches: isMinified },
  {
    kind: 'generated',
    what: 'compiled, as its link to a source map shows',
    matches: ({ name, tail }): boolean => WEB_ASSET.test(name) && /\n\/[/*]# sourceMappingURL=.*\s*$/.test(tail),
  },
  {
    kind: 'vendored',
    what: "a library's release, as its banner shows",
    matches: (sample): boolean =>
      WEB_ASSET.test(sample.name) && /\/\*![\s*]*[^\n]{1,60} v\d+\.\d+\.\d/.test(openingComments(sample)),
  },
  {
    kind: 'exactBytes',
    what: 'signed',
    matches: ({ head, tail }): boolean =>
      head.startsWith('-----BEGIN PGP SIGNED MESSAGE-----') ||
      (tail.includes('End signature') && /^[^\w\r\n]*SIG \W+ End signature block\W*(?![\s\S])/m.test(tail)) ||
      /^\s*\{\s*"(?:signed": ?\{\s*"_type|signatures": ?\[\s*\{\s*"keyid)"/.test(head) ||
      (/^\s*</.test(head) && /<\/(?:\w+:)?SignatureValue>/.test(head + tail)),
  },
  {
    kind: 'exactBytes',
    what: 'a key, a certificate or a signature',
    matches: ({ name, head, tail }): boolean =>
      /^(?:-{4,5} ?BEGIN [A-Z\d ]+-{4}|(?:ssh-(?:rsa|dss|ed25519)|ecdsa-sha2-\w+) AAAA|untrusted comment: )/.test(
        head,
      ) ||
      (!isCode(name) && !PROSE.test(name) && /\n-----END [A-Z\d ]+-----\s*$/.test(tail)),
  },
  {
    kind: 'exactBytes',
    what: 'named by a checksum',
    matches: ({ name }): boolean => /^(?:[\da-f]{32}|[\da-f]{40}|[\da-f]{64})$/.test(name),
  },
  { kind: 'exactBytes', what: 'a patch', matches: isPatch },
  { kind: 'exactBytes', what: 'a mail', matches: isMail },
  {
    kind: 'exactBytes',
    what: 'an SQL migration, which tools checksum',
    matches: ({ head }): boolean =>
      /^\s*-- ?(?:liquibase formatted sql|\+goose up|\+migrate up|migrate:up)/i.test(head),
  },
  { kind: 'exactBytes', what: 'too dense in control characters to be text', matches: isDenseInControls },
  {
    kind: 'fixture',
    what: 'a cram test, which holds expected output',
    matches: ({ name, head }): boolean =>
      name.endsWith('.t') && /^ {2}\$ \S/m.test(head) && !/^(?:#!.*perl|use [\w:]+.*;)/m.test(head),
  },
  {
    kind: 'fixture',
    what: 'a txtar archive, which holds the files of a test',
    matches: isTxtar,
  },
];

/** Whether a file among the tests is itself a test: a script, a suite for helm-unittest or promtool, or a chart's test hook. */
export const isTest = ({ head, tail }: Sample): boolean =>
  head.startsWith('#!') ||
  (/^tests:/m.test(`${head}\n${tail}`) && /^(?:suite|templates|rule_files):|^[ -]+asserts:/m.test(head)) ||
  /^ +["']?helm\.sh\/hook["']?: *["']?test/m.test(head);

/** Added to a file's name, these name its detached signature or checksum. */
export const SIGNATURE_SUFFIXES = '.sig .asc .sign .minisig .p7s .sigstore .sigstore.json .sha256 .sha512 .sha1 .md5';

/** In place of a program's extension, these name output that quotes the program's lines. */
export const OUTPUT_SUFFIXES = '.stderr .stdout .expected';

/** Lists of the checksums of files in their folder and below. Python's is `RECORD`, in a folder of this name. */
export const CHECKSUM_LIST = /^(?:(?:sha\d*|md5|b2|check)sums?(?:\.txt)?|checksums\.\w+|atlas\.sum|.*\.dist-info)$/i;
