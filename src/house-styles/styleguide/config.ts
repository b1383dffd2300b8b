import type { Matcher } from '../../config/linear-regex.js';
import { InputError } from '../../core/base/errors.js';
import { withSlashes } from '../../fs/paths.js';
import { boundedMatcherOf } from './bounded-regex.js';

const PATH_GROUPS = [
  'cHeaderFileInclude',
  'cppHeaderFileInclude',
  'cppSrcFileInclude',
  'modifiableFileExclude',
  'generatedFileExclude',
  'licenseUpdateExclude',
] as const;

/** In the order of the include groups that they force. */
export const INCLUDE_GROUPS = [
  'includeRelated',
  'includeCSys',
  'includeCppSys',
  'includeOtherLibs',
  'includeProject',
] as const;

type PatternGroup = (typeof PATH_GROUPS)[number] | (typeof INCLUDE_GROUPS)[number];

interface Entry {
  readonly text: string;
  readonly line: number;
}

type Warn = (message: string) => void;

function readGroups(text: string, warn: Warn): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  let open: { name: string; line: number; entries: Entry[] } | undefined;
  const dropOpenGroup = (): void => {
    if (open) warn(`the group "${open.name}" on line ${open.line} is never closed, so it is ignored`);
  };
  for (const [index, written] of text.split('\n').entries()) {
    if (written.includes('{')) {
      dropOpenGroup();
      open = { name: written.slice(0, written.indexOf('{')).trim(), line: index + 1, entries: [] };
    } else if (written.includes('}')) {
      if (open) groups.set(open.name, open.entries);
      open = undefined;
    } else if (written.trim() !== '') {
      open?.entries.push({ text: written.trim(), line: index + 1 });
    }
  }
  dropOpenGroup();
  return groups;
}

function compileEntry({ text, line }: Entry, file: string): Matcher {
  try {
    return boundedMatcherOf(text, (message: string): Error => new InputError(message, file, line));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const reason = error.message.split(': ').at(-1)?.toLowerCase();
    throw new InputError(`"${text}" is not a valid regular expression: ${reason}`, file, line);
  }
}

/** One `.styleguide` file. The constructor throws an `InputError` for a bad pattern. */
export class StyleguideConfig {
  readonly guardRoots: readonly string[];
  readonly repositoryName: string | undefined;
  private readonly patterns = new Map<PatternGroup, Matcher[]>();

  constructor(
    readonly file: string,
    text: string,
    warn: Warn,
  ) {
    const groups = readGroups(text, warn);
    for (const name of [...PATH_GROUPS, ...INCLUDE_GROUPS]) {
      this.patterns.set(name, groups.get(name)?.map((entry: Entry): Matcher => compileEntry(entry, file)) ?? []);
    }
    this.guardRoots = groups.get('includeGuardRoots')?.map((entry: Entry): string => entry.text) ?? [];
    this.repositoryName = groups.get('repoRootNameOverride')?.[0]?.text;
  }

  matches(group: PatternGroup, name: string): boolean {
    const slashed = withSlashes(name);
    return this.patterns.get(group)?.some((pattern: Matcher): boolean => pattern.test(slashed)) ?? false;
  }

  isHeader(file: string): boolean {
    return this.matches('cHeaderFileInclude', file) || this.matches('cppHeaderFileInclude', file);
  }

  isSource(file: string): boolean {
    return file.endsWith('.c') || this.matches('cppSrcFileInclude', file);
  }

  takesLicense(file: string): boolean {
    const isCovered = this.isHeader(file) || this.isSource(file) || file.endsWith('.java');
    return isCovered && !this.matches('licenseUpdateExclude', file);
  }
}
