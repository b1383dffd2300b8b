// Files that are not the project's to tidy: fixtures, vendored and generated files, what tools write, and exact bytes.
// `table.ts` holds the facts. This file judges by path and attributes, which costs no read; `content.ts` judges the
// files that may have a finding.

import type { Resolved } from '../../config/cascade.js';
import type { Skip } from '../../core/base/skip.js';
import { relativePath } from '../../fs/paths.js';
import type { Attribute, Attributes } from '../attributes/index.js';
import type { Folder } from '../folders.js';
import { ANY_NAME, type Claim, claimOf, folderClaimOf } from './claim.js';
import { type FolderRole, FolderRoles, isTestData } from './folder-roles.js';
import { claimByName, isInScope } from './names.js';
import { reachedBySections } from './reaching-sections.js';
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

const speaksOfClaims = (attributes: Attributes): boolean =>
  BY_ATTRIBUTE.some(({ attribute, marks }) => says(attributes[attribute], marks) || says(attributes[attribute], false));

function claimsByPath(role: FolderRole, name: string): readonly Claim[] {
  const named = claimByName(name);
  const byName = named && (named.isFirm || named.skip.kind !== role.chosenKind) ? named : undefined;
  if (role.claims.length === 0) return byName ? [byName] : NO_CLAIMS;
  const stronger: Claim[] = [];
  for (const claim of role.claims) if (!isTestData(claim) && isInScope(claim.row.scope, name)) stronger.push(claim);
  if (byName) stronger.push(byName);
  const isToolDotfile = name[0] === '.' && role.tests !== undefined && !DATA_DOTFILE.test(name);
  // That it lies among tests is the weakest ground, and yields to any other.
  if (stronger.length > 0 || isToolDotfile || !role.claims.some(isTestData)) return stronger;
  return isInScope('testData', name) ? role.claims.filter(isTestData) : NO_CLAIMS;
}

/** A lock file among fixtures, or a vendored wrapper, is not. */
const isWatched = (claims: readonly Claim[]): boolean =>
  claims.some((claim) => claim.isWatched) &&
  claims.every(({ skip }) => skip.kind === 'toolWritten' || skip.kind === 'generated');

export class ForeignFiles {
  private readonly roles: FolderRoles;
  private readonly candidates: TestCandidates;
  private readonly speaksOfClaims = new Map<Attributes, boolean>();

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
    const reached = reachedBySections(folder.cascade, folder.prefix, name, claims);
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
    if (!this.speaksOfClaims.has(attributes)) this.speaksOfClaims.set(attributes, speaksOfClaims(attributes));
    if (!this.speaksOfClaims.get(attributes)) return byPath;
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
