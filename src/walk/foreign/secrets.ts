// Files whose bytes are a credential. Docker, Kubernetes and systemd hand such a file over as it is, so a newline that
// is added, or a space that is trimmed, changes the password.

import { TEXT, UNKNOWN } from '../../core/languages/catalog/index.js';
import { detectLanguage } from '../../core/languages/index.js';
import { isCode, isHousekeeping } from './names.js';
import type { Sample } from './sample.js';

/** What the folders around a file say: that it lies in a `store` of secrets, or only `near` a name that may mean one. */
export type Surroundings = 'store' | 'near' | undefined;

/** Enough for `secrets/prod/eu/app/`. Without git the project's root is not known here, and names far above it must have no say. */
export const SECRET_FOLDER_REACH = 4;

const STORE = /^[._]?(?:secrets?|credentials|creds|credstore|passwords)(?:\.\w+)?$/i;
/** `secrets-prod` is a store, and `sealed-secrets` a project with folders of its own. */
const QUALIFIED_STORE = /\b(?:secrets?|credentials|creds|passwords)\b/;
/** Lexers, themes and keyboards have these too. */
const MAY_BE_STORE = /\b(?:tokens|keys)(?: d)?$/;

/** Tested against a name's words, with spaces between them. These count anywhere, as in `dbpassword`. */
const CREDENTIAL = /secret(?!ar)|passw(?:or)?d|passphrase|credential|token(?!i[sz])|(?:api|access|private|master) ?key/;
/** These count at the end of any word, as in `signingkey` and `db_pass_old`, and for more than one character. */
const WORD_ENDING = /(?:(?<!mon|don|tur|hoc|hot)key|(?<!com|by)pass|pwd?|creds?|psk)(?:file)?\b/;
/** These have other senses, so they count only at the end of the name. */
const LAST_WORD =
  /\b(?:pin|pat|salt|pepper|seed|cookie|hmac|jwt|dsn|mnemonic|auth|bearer|user(?:name)?|login)(?: ?(?:file|txt|dat|enc|hex|b|base|dev|prod|production|staging|test|local|example|sample|dist))*$/;

/** How the tokens of some issuers start, under whatever name they are kept. */
const ISSUED_TOKEN =
  /^(?:(?:gh[pousr]_|github_pat_|glpat-|xox[abprs]-|[sr]k[-_](?:live|test|proj|ant)[-_]|hv[sb]\.|npm_|pypi-|hf_|AKIA|AIza|AGE-SECRET-KEY-)[\w-]{16,}|eyJ[\w-]+\.[\w-]+\.[\w-]*)$/;

/** The first line of a key in base64 or hex. */
const WRAPPED_KEY = /^(?=.*\d)[A-Za-z\d+/=]{32,}\s/;

/** Files of one line that any project may have. */
const PROJECT_FACT = /^(?:version(?:\.txt)?|cname|py\.typed|runtime\.txt|procfile)$/;
/** Markup, JSON or a statement, written with no space. */
const SYNTAX = /^[<{[].*[>}\]]$|\(.*\);?$|["'];$/;
const PLACEHOLDER = /\{\{.*\}\}|\{%.*%\}|<%.*%>|[$%]?\{\w+\}|%\(\w+\)s|<\/[a-z]+>/;
/** These name a mail or a page about a password. */
const TOPIC = /\b(?:reset|forgot|change[ds]?|expired|policy|subject|prompt|hint|help)\b/;

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])|[^a-zA-Z]+/g, ' ')
    .trim()
    .toLowerCase();

/** `folders` are the names of a file's folders, from its own outwards. */
export function surroundingsOf(folders: readonly string[]): Surroundings {
  const words = folders.map(wordsOf);
  if (folders.some((name) => STORE.test(name)) || QUALIFIED_STORE.test(words[0] ?? '')) return 'store';
  return words.some((each) => QUALIFIED_STORE.test(each) || MAY_BE_STORE.test(each)) ? 'near' : undefined;
}

/** Whether the file is in no language, so that nothing but its reader's own rules could make its whitespace harmless. */
function isBare(name: string, opening: string): boolean {
  if (opening.startsWith('#!') || isCode(name)) return false;
  const { language, chosenBy } = detectLanguage(name, opening);
  // Lines such as `password=…` are guessed to be the shell's.
  return language === TEXT || language === UNKNOWN || (language.name === 'shell' && chosenBy === 'its first lines');
}

const isCredentialName = (words: string, value: string): boolean =>
  CREDENTIAL.test(words) || (value.length > 1 && (WORD_ENDING.test(words) || LAST_WORD.test(words)));

/** A password may look like anything, so the line's form counts only where the name leaves a doubt. */
function isSecretLine(name: string, value: string, surroundings: Surroundings): boolean {
  const words = wordsOf(name);
  const isNamed = isCredentialName(words, value);
  if (!surroundings && !isNamed && !ISSUED_TOKEN.test(value)) return false;
  // An extension may be a host's or a service's name, as in `example.org`, and one word is no text in any language.
  if (isCode(name)) return surroundings === 'store' && /^[^\s=]{3,}=*$/.test(value) && !SYNTAX.test(value);
  if (!isBare(name, '')) return /^\S{3,}$/.test(value) && !SYNTAX.test(value);
  if (surroundings === 'store' || !value.includes(' ')) return true;
  return !PLACEHOLDER.test(value) && !TOPIC.test(words) && (isNamed || !value.endsWith('.'));
}

export function isSecret({ name, head, tail }: Sample, surroundings: Surroundings): boolean {
  const value = head.trim();
  const isOneLine = !/[\r\n]/.test(value) && !/[\r\n]/.test(tail.trim());
  // Several lines are a wrapped key or a list of codes, unless they have words as notes do.
  const isKey = WRAPPED_KEY.test(value) && (surroundings === 'near' || isCredentialName(wordsOf(name), value));
  const looksSecret = isOneLine
    ? isSecretLine(name, value, surroundings)
    : (surroundings === 'store' || isKey) && !/\S \S+ \S/.test(value) && isBare(name, head);
  return looksSecret && !isHousekeeping(name.toLowerCase()) && !PROJECT_FACT.test(name.toLowerCase());
}
