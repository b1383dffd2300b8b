/** Reads translated lines from a folder of compiled gettext catalogues: `<locale>/LC_MESSAGES/<package>.mo`. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';

const LITTLE_ENDIAN_MAGIC = 0x950412de;
/** Lists of the names of countries, languages and keyboards, which are not sentences. */
const NAME_LISTS = /^iso_|^xkeyboard/;

function translationsIn(file) {
  const bytes = fs.readFileSync(file);
  const word = (at) =>
    bytes.readUInt32LE(0) === LITTLE_ENDIAN_MAGIC ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
  const [header, ...messages] = Array.from({ length: word(8) }, (_, index) => {
    const entry = word(16) + index * 8;
    return bytes.subarray(word(entry + 4), word(entry + 4) + word(entry));
  });
  const charset = /charset=([-\w]+)/.exec(header)?.[1];
  return iconv.encodingExists(charset) ? messages.map((message) => iconv.decode(message, charset)) : [];
}

/** Packages are split by their name's first letters, so that `gtk20` and `gtk20-properties` stay together. */
const halfOf = (name) => (createHash('sha256').update(name.slice(0, 3)).digest()[0] % 2 ? 'training' : 'held-out');

/** windows-1258 writes a Vietnamese tone as a character of its own. */
const withTonesApart = (line) =>
  line
    .normalize('NFD')
    .replace(/(\p{L})(\u0323?)([\u0302\u0306\u031b])/gu, (_, letter, tone, mark) => (letter + mark).normalize() + tone);

/** A locale's distinct lines that are not ASCII, from the `training` or the `held-out` half of the packages. */
export function linesOf(folder, locale, half) {
  const messages = path.join(folder, locale, 'LC_MESSAGES');
  const names = fs.existsSync(messages) ? fs.readdirSync(messages).sort() : [];
  const lines = names
    .filter((name) => name.endsWith('.mo') && !NAME_LISTS.test(name) && halfOf(name) === half)
    .flatMap((name) => translationsIn(path.join(messages, name)))
    .flatMap((message) => message.split(/[\0\r\n]/))
    .filter((line) => /\P{ASCII}/u.test(line));
  return [...new Set(lines.map((line) => (locale === 'vi' ? withTonesApart(line) : line).trim()))];
}
