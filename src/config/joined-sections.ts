// Other tools take `a;b` or `a,b` for a list of paths. In a section it is one name, which no file has.

import type { Notice } from '../core/base/notices.js';
import { exists } from '../fs/names.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import type { ConfigFile } from './config-file.js';

/** The name as it was meant, if it seems to be such a list. */
function meantBy(name: string): string | undefined {
  let depth = 0;
  let hasOuter = false;
  const meant = name.replace(/\\.|\[[^\]]*\]|[{}]|\s*[;,]\s*/g, (token) => {
    depth += Number(token === '{') - Number(token === '}');
    if (!/^\s*[;,]/.test(token) || (depth > 0 && !token.includes(';'))) return token;
    hasOuter ||= depth === 0;
    return ',';
  });
  if (!hasOuter) return meant === name ? undefined : meant;
  const list = meant.replace(/^,|,$/g, '');
  // RCS and coverage.py give their files such endings.
  if (list === '' || /^\*+,(?:v|cover)$/.test(list)) return undefined;
  const [, stem, extensions] = /^([^,]*\*\.)([a-z\d]+(?:,[a-z\d]+)+)$/.exec(list) ?? [];
  if (stem) return `${stem}{${extensions}}`;
  const parts = list.match(/(?:\\.|\[[^\]]*\]|\{[^}]*\}|[^,])+/g) ?? [];
  // One slash anchors the whole section, so a name that held in every folder must say so.
  const spelled = parts.map((part) => (list.includes('/') && !part.includes('/') ? `**/${part}` : part));
  return parts.length > 1 ? `{${spelled.join(',')}}` : list;
}

/** A notice for each section that joins paths so, unless a file has matched it after all. */
export const joinedSections = ({ path, sections }: ConfigFile): Notice[] =>
  sections.flatMap(({ name, line, hasMatched }) => {
    const meant = hasMatched ? undefined : meantBy(name);
    // A run on some files may not have met the one that it names.
    if (meant === undefined || exists(prefixOf(parentOf(path)) + name)) return [];
    const joiner = name.includes(';') ? ';' : ',';
    const message = `"${joiner}" is part of the name here, so [${name}] matches nothing: write [${meant}]`;
    return { path, line, message };
  });
