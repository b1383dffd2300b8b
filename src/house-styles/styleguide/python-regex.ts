const WORD = '\\p{L}\\p{N}_';
const CLASS_ESCAPES: Record<string, string> = { w: WORD, d: '\\p{Nd}', D: '\\P{Nd}', a: '\\x07' };
const ESCAPES: Record<string, string> = { ...CLASS_ESCAPES, w: `[${WORD}]`, W: `[^${WORD}]`, A: '^', Z: '$', z: '$' };
const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)?`;
const CLASS_PART = new RegExp(`${ESCAPE}|.`, 'gsu');
const PART = new RegExp(
  [
    ESCAPE,
    String.raw`\[\^?\]?(?:\\.|[^\]\\])*\]?`,
    String.raw`\(\?(?:#[^)]*\)|P=\w+\)|P?<\w+>|<?[=!]|>|[aimsux]*(?:-[imsx]+)?:)`,
    '[*+?][?+]?',
    '.',
  ].join('|'),
  'gsu',
);

interface Mode {
  readonly ignoresCase: boolean;
  readonly isVerbose: boolean;
}

const codePointEscape = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** Python lets a backslash stand before any punctuation; JavaScript's Unicode mode does not. */
function translateEscape(written: string, table: Record<string, string>): string {
  const name = written.slice(1);
  if (name.length === 9) return `\\u{${name.slice(1)}}`;
  return table[name] ?? (/^[^\dA-Za-z]$/u.test(name) ? codePointEscape(name) : written);
}

/** Node 20 has no `(?i:…)`, so both cases are spelled out. */
function otherCase(members: string): string {
  const letters = members.match(/(?<!\\)(?:[a-z]-[a-z]|[A-Z]-[A-Z]|(?<!-)[A-Za-z](?!-))/g)?.join('') ?? '';
  return letters.toLowerCase() + letters.toUpperCase();
}

function translateClass(written: string, { ignoresCase }: Mode): string {
  const parts = /^(\[\^?)(.+)\]$/s.exec(written);
  if (!parts || written === '[^]') throw new SyntaxError('Unterminated character class');
  const members = parts[2].replace(CLASS_PART, (part: string): string => {
    if (part[0] === '\\') return translateEscape(part, CLASS_ESCAPES);
    return part === ']' ? '\\]' : part;
  });
  // A hyphen at either end is literal, and must stay so next to what is added.
  const guarded = members.replace(/^-|-$/g, '\\-');
  return `${parts[1]}${guarded}${ignoresCase ? otherCase(parts[2]) : ''}]`;
}

function translateAtom(part: string, mode: Mode): string {
  if (part[0] === '\\') return translateEscape(part, ESCAPES);
  if (part[0] === '[') return translateClass(part, mode);
  if (part.startsWith('(?#') || (mode.isVerbose && /\s/.test(part))) return '';
  if (part.startsWith('(?P=')) return `\\k<${part.slice(4, -1)}>`;
  if (part === ']') return '\\]';
  if (/^[*+?]\+$/.test(part)) return part[0];
  return mode.ignoresCase && /^[a-z]$/i.test(part) ? `[${otherCase(part)}]` : part;
}

function modeInside(opening: string, outer: Mode): Mode {
  const [, on = '', off = ''] = /^\(\?(\w*)(?:-(\w+))?:$/.exec(opening) ?? [];
  const holds = (flag: string, before: boolean): boolean => on.includes(flag) || (before && !off.includes(flag));
  return { ignoresCase: holds('i', outer.ignoresCase), isVerbose: holds('x', outer.isVerbose) };
}

/** Compiles a pattern in Python's syntax; throws a `SyntaxError`. Possessive and atomic forms become plain ones. */
export function compilePythonRegex(pattern: string): RegExp {
  const flags = /^(?:\(\?[aimsux]+\))*/.exec(pattern)?.[0] ?? '';
  const modes: Mode[] = [{ ignoresCase: false, isVerbose: flags.includes('x') }];
  let source = '';
  for (const part of pattern.slice(flags.length).match(PART) ?? []) {
    const mode = modes[modes.length - 1];
    if (part === '#' && mode.isVerbose) break;
    if (part[0] === '(' && !part.endsWith(')')) {
      modes.push(modeInside(part, mode));
      source += part === '(?>' || part.endsWith(':') ? '(?:' : part.replace('?P<', '?<');
    } else {
      if (part === ')' && modes.length > 1) modes.pop();
      source += translateAtom(part, mode);
    }
  }
  return new RegExp(source, flags.includes('i') ? 'iu' : 'u');
}
