// Files that are not the project's to tidy: fixtures, vendored and generated files, what tools write, and exact bytes.
// `table.ts` holds the facts. This file judges by path and attributes, which costs no read; `content.ts` judges the
// files that may have a finding.

import type { Cascade, Resolved } from '../../config/cascade.js';
import type { Skip } from '../../core/base/skip.js';
import { relativePath } from '../../fs/paths.js';
import type { Attribute, Attributes } from '../attributes/index.js';
import type { Folder } from '../folders.js';
import { ANY_NAME, type Claim, claimOf, folderClaimOf } from './claim.js';
import { type FolderRole, FolderRoles, isTestData } from './folder-roles.js';
import { claimByName, isInScope } from './names.js';
import { BY_ATTRIBUTE, DATA_DOTFILE } from './table.js';
import { TestCandidates } from './test-candidates.js';

/** What the path leaves for the content to decide. */
export interface ContentTerms {
  /** A section spells out the file's name, which settles what it is. */
  readonly isSpelledOut?: boolean;
  /** The file lies among tests. Unless its content shows a script or a suite it is data, and this is the reason to give. */
  readonly unlessTest?: string;
}

/** The settings that a file is linted with, once its claims are weighed. */
export interface Taken extends ContentTerms {
  readonly resolved: Resolved;
  /** A section reaches a file that would be left alone, and `resolved` has only what that section sets. */
  readonly isNarrowed?: boolean;
  /** For a file that a tool wrote: all of its settings, of which it gets the rules for a bad merge or checkout. */
  readonly watchedWith?: Resolved;
  /** Why it gets no others. */
  readonly leftAlone?: Skip;
}

const NO_CLAIMS: readonly Claim[] = [];

const says = (attribute: Attribute | undefined, value: boolean): boolean =>
  attribute?.value === value || attribute?.value === String(value);

/** Whether one pattern of a section, such as `test/fixtures/**` or `*.svg`, names the very ground of the claim. */
function spellsOut(pattern: string, claim: Claim): boolean {
  const segments = pattern.toLowerCase().split('/');
  const name = segments.pop() as string;
  return claim.folderName === undefined ? claimByName(name) === claim : segments.includes(claim.folderName);
}

function claimsByPath(role: FolderRole, name: string): readonly Claim[] {
  const named = claimByName(name);
  const byName = named && (named.isFirm || named.skip.kind !== role.chosenKind) ? [named] : NO_CLAIMS;
  if (role.claims.length === 0) return byName;
  const inScope: Claim[] = role.claims.filter(({ row }) => isInScope(row.scope, name));
  // That it lies among tests is the weakest ground, and yields to any other.
  const stronger = inScope.filter((claim) => !isTestData(claim)).concat(byName);
  const isToolDotfile = name[0] === '.' && role.tests !== undefined && !DATA_DOTFILE.test(name);
  return stronger.length > 0 || isToolDotfile ? stronger : inScope;
}

/** A lock file among fixtures, or a vendored wrapper, is not. */
const isWatched = (claims: readonly Claim[]): boolean =>
  claims.some((claim) => claim.isWatched) &&
  claims.every(({ skip }) => skip.kind === 'toolWritten' || skip.kind === 'generated');

export class ForeignFiles {
  private readonly roles: FolderRoles;
  private readonly candidates: TestCandidates;

  constructor(private readonly cwd: string) {
    this.roles = new FolderRoles(cwd);
    this.candidates = new TestCandidates(this.roles);
  }

  /** Weighs the claims on a file against what the user has said. */
  judge(folder: Folder, name: string, resolved: Resolved, attributes: Attributes): Taken | Skip {
    const { ignore, protect } = resolved.settings;
    if (ignore === false) return { resolved };
    const claims = this.claimsOn(folder, name, attributes);
    if (claims.length === 0) return { resolved };
    const watchedWith = isWatched(claims) ? resolved : undefined;
    const leave = ({ skip }: Claim): Taken | Skip => (watchedWith ? { resolved, watchedWith, leftAlone: skip } : skip);
    const firm = claims.find(({ isFirm }) => isFirm);
    if (firm) return leave(firm);
    if (protect === false) return { resolved };
    const reached = reachedBySections(folder.cascade, folder.prefix + name, name, claims);
    if (reached)
      return {
        resolved: reached,
        isNarrowed: true,
        watchedWith,
        isSpelledOut: claims.every(({ folderName }) => !folderName),
      };
    return this.candidates.has(folder, name, claims)
      ? { resolved, unlessTest: claims[0].skip.reason }
      : leave(claims[0]);
  }

  private claimsOn(folder: Folder, name: string, attributes: Attributes): readonly Claim[] {
    const byPath = claimsByPath(this.roles.of(folder), name);
    if (BY_ATTRIBUTE.every(({ attribute }) => attributes[attribute] === undefined)) return byPath;
    const denied = BY_ATTRIBUTE.filter(({ attribute, marks }) => marks && says(attributes[attribute], false));
    return [
      ...this.claimsByAttributes(folder, attributes),
      ...byPath.filter(({ isFirm, skip }) => isFirm || !denied.some(({ kind }) => kind === skip.kind)),
    ];
  }

  private claimsByAttributes(folder: Folder, attributes: Attributes): Claim[] {
    return BY_ATTRIBUTE.flatMap(({ kind, attribute, marks, isFirm }) => {
      const mark = attributes[attribute];
      if (mark === undefined || !says(mark, marks)) return [];
      const row = { kind, isFirm, what: `marked ${mark.text} in ${relativePath(this.cwd, mark.source)}:${mark.line}` };
      let outermost: Folder | undefined;
      for (let at = folder; !isFirm && at.parent && !this.roles.of(at).isRoot; at = at.parent) {
        if (!says(at.attributesOf(ANY_NAME)[attribute], marks)) break;
        if (at.isChosen) return [];
        outermost = at;
      }
      return outermost ? folderClaimOf(row, outermost.name, relativePath(this.cwd, outermost.path)) : claimOf(row);
    });
  }
}

/** A section reaches the file if it spells out a claim of each kind: `[*.svg]` does not reach into `vendor/`. */
function reachedBySections(
  cascade: Cascade,
  path: string,
  name: string,
  claims: readonly Claim[],
): Resolved | undefined {
  const isSpelled = (pattern: string): boolean =>
    claims.every(({ skip }) => claims.some((claim) => claim.skip.kind === skip.kind && spellsOut(pattern, claim)));
  return cascade.resolveFrom(path, name, isSpelled);
}
