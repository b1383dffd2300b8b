// Files whose bytes are a credential. Docker, Kubernetes and systemd hand such a file over as it is, so a newline that
// is added, or a space that is trimmed, changes the password.

import { TEXT, UNKNOWN } from '../../core/languages/catalog/index.js';
import { detectLanguage } from '../../core/languages/index.js';
import { isCode, isHousekeeping } from './names.js';
import type { Sample } from './sample.js';

export const SECRETS_FOLDER = /(?:^|[._-])(?:secrets?|credentials|creds|credstore|passwords|tokens|keys)(?:\.\w+)?$/i;

/** Tested against a name's words, with spaces between them. These count anywhere, as in `dbpassword`. */
const CREDENTIAL = /secret(?!ar)|passw(?:or)?d|passphrase|credential|token(?!i[sz])|(?:api|access|private|master) ?key/;
/** These have other senses, so they count only at the end of the name, and for more than one character. */
const LAST_WORD =
  /\b(?:(?:auth|priv|license|ssh)?key|(?:vault|db|root|admin|ssh)?(?:pass|pwd?)|creds?|psk|pin|pat|salt|pepper|cookie|hmac|jwt|dsn|mnemonic|user(?:name)?|login)(?: ?(?:file|txt|dat|enc|hex|b|base|dev|prod|production|staging|test|local|example|sample|dist))*$/;

/** How the tokens of some issuers start, under whatever name they are kept. */
const ISSUED_TOKEN =
  /^(?:(?:gh[pousr]_|github_pat_|glpat-|xox[abprs]-|[sr]k[-_](?:live|test|proj|ant)[-_]|hv[sb]\.|npm_|pypi-|hf_|AKIA|AIza|AGE-SECRET-KEY-)[\w-]{16,}|eyJ[\w-]+\.[\w-]+\.[\w-]*)$/;

/** A passphrase has spaces too, but no placeholder, and it does not end as a sentence does. */
const MESSAGE = /\{[{%\w]|<[%a-z]|%[s(]|\$\{|^#|^[A-Z]\S*(?: \S+){3,}[.:?]$/;
/** These name a mail or a page about a password. */
const TOPIC = /\b(?:reset|forgot|change[ds]?|expired|policy|subject|e?mail|prompt|hint|help)\b/;

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])|[^a-zA-Z]+/g, ' ')
    .trim()
    .toLowerCase();

/** Whether the file is in no language, so that nothing but its reader's own rules could make its whitespace harmless. */
function isBare({ name, head }: Sample): boolean {
  if (head.startsWith('#!') || isCode(name) || isHousekeeping(name.toLowerCase())) return false;
  const { language } = detectLanguage(name, head);
  return language === TEXT || language === UNKNOWN;
}

export function isSecret(sample: Sample, isAmongSecrets: boolean): boolean {
  const value = sample.head.trim();
  const isOneLine = !/[\r\n]/.test(value) && !/[\r\n]/.test(sample.tail.trim());
  // Several lines are a wrapped key or a list of codes, unless they have words as notes do.
  if (!isOneLine) return isAmongSecrets && !/\S \S+ \S/.test(value) && isBare(sample);
  const words = wordsOf(sample.name);
  if (value.includes(' ') && (MESSAGE.test(value) || TOPIC.test(words))) return false;
  const isNamed = CREDENTIAL.test(words) || (value.length > 1 && LAST_WORD.test(words));
  return (isAmongSecrets || isNamed || ISSUED_TOKEN.test(value)) && isBare(sample);
}

/** The files of Compose and of kustomize, which may declare a file of any name to be a secret. */
export const SECRET_MANIFEST = /^(?:(?:docker-)?(?:compose|stack)(?:[.-].*)?|kustomization)\.ya?ml$/i;

const SECRETS_BLOCK = /^(?:secrets|secretGenerator):.*(?:\r?\n(?:[ #-].*)?)*/gm;
/** Compose's `file: PATH`, or kustomize's list after `files:`. */
const FILES = /\bfile: *([^\s,}]+)|\bfiles: *(?:\[([^\]]*)|((?:\r?\n *(?:- +[^\s:]+ *)?(?=\r?\n|$))+))/g;

/** The paths are relative to the manifest. */
export function secretsDeclaredIn(manifest: string): string[] {
  const lists = (manifest.match(SECRETS_BLOCK) ?? []).flatMap((block) => [
    ...block.replace(/#.*/g, '').matchAll(FILES),
  ]);
  const entries = lists.flatMap(([, one, flow, items]) => (one ?? flow ?? items).split(/[\s,"']+/));
  // An entry of kustomize may be `KEY=PATH`.
  return entries.filter((entry) => /\w/.test(entry)).map((entry) => entry.replace(/^.*=/, ''));
}
