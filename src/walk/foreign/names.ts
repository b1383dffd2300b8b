import { type Claim, claimOf } from './claim.js';
import {
  BUILD_FILES,
  BY_NAME,
  BY_NAME_PATTERN,
  CODE,
  EXPECTED_CODE,
  type Scope,
  TEST_CODE,
  TOOL_CONFIG,
  TOOL_DOTFILE,
} from './table.js';

const exactNames = new Map<string, Claim>();
/** `.svg` and `.min.js` for suffixes, and `.verified.` for a word inside the name. */
const dottedParts = new Map<string, Claim>();
for (const row of BY_NAME) {
  const claim = claimOf(row);
  for (const glob of row.names.split(' ')) {
    if (glob[0] === '*') dottedParts.set(glob.slice(1, glob.endsWith('*') ? -1 : undefined), claim);
    else exactNames.set(glob, claim);
  }
}
const patterns = BY_NAME_PATTERN.map((row) => ({ ...row, claim: claimOf(row) }));

/** What a file's name alone says. Every file of a walk passes here, so it is a few look-ups. */
export function claimByName(name: string): Claim | undefined {
  const lower = name.toLowerCase();
  let claim = exactNames.get(lower);
  for (let dot = lower.indexOf('.'); dot >= 0 && !claim?.isFirm; ) {
    const next = lower.indexOf('.', dot + 1);
    claim = dottedParts.get(lower.slice(dot)) ?? claim;
    if (next >= 0) claim ??= dottedParts.get(lower.slice(dot, next + 1));
    dot = next;
  }
  for (let index = 0; index < patterns.length && claim === undefined; index++) {
    if (lower.endsWith(patterns[index].ending) && patterns[index].pattern.test(lower)) claim = patterns[index].claim;
  }
  return claim;
}

let codeExtensions: ReadonlySet<string> | undefined;
let buildFiles: ReadonlySet<string> | undefined;

export function isCode(name: string): boolean {
  const dot = name.lastIndexOf('.');
  codeExtensions ??= new Set(CODE.split(' '));
  return dot > 0 && codeExtensions.has(name.slice(dot + 1).toLowerCase());
}

function isReadmeOrBuildFile(lower: string): boolean {
  buildFiles ??= new Set(BUILD_FILES.split(' '));
  return lower.startsWith('readme') || buildFiles.has(lower) || buildFiles.has(lower.slice(lower.lastIndexOf('.')));
}

/** What any folder may hold, whatever the folder is for. */
export const isHousekeeping = (lower: string): boolean =>
  isReadmeOrBuildFile(lower) || TOOL_CONFIG.test(lower) || TOOL_DOTFILE.test(lower);

export function isInScope(scope: Scope, name: string): boolean {
  if (scope === 'all') return true;
  const lower = name.toLowerCase();
  if (scope === 'sql') return lower.endsWith('.sql');
  if (scope === 'testCases') return !isReadmeOrBuildFile(lower) && !(isCode(name) && TEST_CODE.test(name));
  if (isCode(name)) return EXPECTED_CODE.test(lower) && !TEST_CODE.test(name);
  return !isHousekeeping(lower);
}
