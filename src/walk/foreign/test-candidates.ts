import type { Folder } from '../folders.js';
import type { Claim } from './claim.js';
import { type FolderRoles, isTestData } from './folder-roles.js';
import { CHART_MANIFEST, SUITE_NAME, TEST_CASES } from './table.js';

const isAboutTests = (claim: Claim): boolean => isTestData(claim) || claim.row === TEST_CASES;

/** The files among tests that are worth opening, since their content may show a script or a suite and no data. */
export class TestCandidates {
  private readonly charts = new Map<Folder, Folder | undefined>();

  constructor(private readonly roles: FolderRoles) {}

  has(folder: Folder, name: string, claims: readonly Claim[]): boolean {
    if (!/\.ya?ml$/i.test(name)) return !name.includes('.') && claims.every(isTestData);
    if (claims.every(isTestData)) return SUITE_NAME.test(name) || this.chartAround(folder) !== undefined;
    if (!claims.every(isAboutTests) || !SUITE_NAME.test(name)) return false;
    // A chart that lies in a data folder is a fixture, with its suites.
    const chart = this.chartAround(folder);
    return chart === undefined || this.roles.of(chart).claims.every(isTestData);
  }

  private chartAround(folder: Folder): Folder | undefined {
    if (!this.charts.has(folder)) {
      const outer = this.roles.of(folder).isRoot ? undefined : folder.parent;
      this.charts.set(folder, folder.hasOnDisk(CHART_MANIFEST) ? folder : outer && this.chartAround(outer));
    }
    return this.charts.get(folder);
  }
}
