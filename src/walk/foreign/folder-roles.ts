import type { ForeignKind } from '../../core/base/skip.js';
import { isWithin, relativePath } from '../../fs/paths.js';
import type { Folder } from '../folders.js';
import { type Claim, folderClaimOf } from './claim.js';
import { FormatterLists } from './formatter-lists.js';
import { BY_FOLDER, CRATE_MANIFEST, type FolderRow, PACKAGE_ROOTS, PROSE_ROOTS, TEST_CASES } from './table.js';

interface FolderClaim extends Claim {
  readonly row: FolderRow;
}

/** What the path from the project's root says of a folder's files. A folder that adds nothing shares its parent's. */
export interface FolderRole {
  /** The outermost first. */
  readonly claims: readonly FolderClaim[];
  /** The row of the test folder that this is. Its subfolders each make the claim anew, to be chosen one by one. */
  readonly tests?: FolderRow;
  /** The kind of the claimed folder that the user chose. */
  readonly chosenKind?: ForeignKind;
  readonly isRoot?: boolean;
  /** Where the names of folders are packages or topics. */
  readonly realm?: 'packages' | 'prose';
}

/** Above any project, where names say nothing. */
const OUTSIDE: FolderRole = { claims: [] };
const ROOT: FolderRole = { claims: [], isRoot: true };
const ORDINARY: FolderRole = { claims: [] };

const CRATE: FolderRow = { kind: 'vendored', what: `checksummed by ${CRATE_MANIFEST}`, scope: 'all', folders: '' };

const ROWS = new Map([...BY_FOLDER, TEST_CASES].flatMap((row) => row.folders.split(' ').map((key) => [key, row])));
const PACKAGES = PACKAGE_ROOTS.split(' ');
const PROSE = PROSE_ROOTS.split(' ');

function rowOf(name: string, parentName: string): FolderRow | undefined {
  const lower = name.toLowerCase();
  const row = ROWS.get(`${parentName.toLowerCase()}/${lower}`) ?? ROWS.get(lower);
  const words = row ? [] : name.split(/[-_. ]|(?=[A-Z][a-z])/);
  if (words.length < 2) return row;
  return ROWS.get(`*-${words.at(-1)?.toLowerCase()}`) ?? ROWS.get(`${words[0].toLowerCase()}-*`);
}

function realmAt({ name, parent }: Folder): FolderRole['realm'] {
  if (PACKAGES.includes(name) && parent?.parent?.name === 'src') return 'packages';
  return PROSE.includes(name.toLowerCase()) ? 'prose' : undefined;
}

export const isTestData = ({ row }: Claim): boolean => row?.scope === 'testData';

const isAmongTests = ({ tests, claims }: FolderRole): boolean => tests !== undefined || claims.some(isTestData);

function holdsBelow(above: FolderRole, row: FolderRow): boolean {
  if (above.realm === 'packages') return row.holdsInPackages === true;
  if (row === TEST_CASES) return isAmongTests(above);
  return above.realm !== 'prose' || row.scope !== 'testData';
}

/** A module such as `spring-test` keeps its own source in `src/main`, and Gradle its helpers in `src/testFixtures/java`. */
function endsAt({ name, parent }: Folder, { folderName }: Claim): boolean {
  if (folderName === 'src') return name === 'main' && parent?.name === 'src';
  return folderName === 'testfixtures' && PACKAGES.includes(name) && parent?.parent?.name === 'src';
}

/** Works out each folder's role once. */
export class FolderRoles {
  private readonly known = new Map<Folder, FolderRole>();
  private readonly formatterLists = new FormatterLists((folder) => this.of(folder).isRoot === true);

  constructor(private readonly cwd: string) {}

  of(folder: Folder): FolderRole {
    let role = this.known.get(folder);
    if (role === undefined) {
      role = this.find(folder);
      this.known.set(folder, role);
    }
    return role;
  }

  /** Without git, a project starts at the working directory, or else at a named folder or an `.editorconfig`. */
  private find(folder: Folder): FolderRole {
    const { parent, repository, path } = folder;
    if (repository ? repository.root === path : path === this.cwd) return ROOT;
    const above = parent ? this.of(parent) : OUTSIDE;
    if (parent && above !== OUTSIDE && (repository || !isWithin(this.cwd, path)))
      return this.enter(above, folder, parent);
    return folder.has('.editorconfig') || (folder.isChosen && !isWithin(this.cwd, path)) ? ROOT : OUTSIDE;
  }

  /** What the project's files say of a folder whose name says nothing. */
  private rowByFiles(above: FolderRole, folder: Folder, parent: Folder): FolderRow | undefined {
    if (folder.has(CRATE_MANIFEST)) return CRATE;
    const isCodeStillChecked = isAmongTests(above) && above.claims.every(isTestData);
    const rule = isCodeStillChecked ? this.formatterLists.ruleNaming(folder, parent) : undefined;
    return rule && { ...TEST_CASES, what: `test data by ${relativePath(this.cwd, rule.source)}:${rule.line}` };
  }

  private enter(above: FolderRole, folder: Folder, parent: Folder): FolderRole {
    const named = rowOf(folder.name, above.isRoot ? '' : parent.name);
    const row = named && holdsBelow(above, named) ? named : this.rowByFiles(above, folder, parent);
    const realm = above.realm ?? realmAt(folder);
    const tests = row?.scope === 'testData' ? row : undefined;
    if (folder.isChosen) {
      const chosen = tests ? undefined : (row ?? above.claims.at(-1)?.row ?? above.tests);
      return { claims: [], tests, realm, chosenKind: chosen?.kind ?? above.chosenKind };
    }
    const kept = above.claims.filter((claim) => !endsAt(folder, claim) && !(above.tests && isTestData(claim)));
    const rows = [above.tests, row].filter((each) => each !== undefined);
    const isSame = rows.length === 0 && kept.length === above.claims.length && realm === above.realm;
    if (isSame) return above.isRoot ? ORDINARY : above;
    const shownPath = relativePath(this.cwd, folder.path);
    const added = rows.map((each) => ({ ...folderClaimOf(each, folder.name, shownPath), row: each }));
    return { claims: [...kept, ...added], tests, realm, chosenKind: above.chosenKind };
  }
}
