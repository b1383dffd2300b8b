import type { Notices } from '../core/base/notices.js';
import type { Skip } from '../core/base/skip.js';
import { VCS_DATA } from './exclusions.js';

/** Gathers why a selection has found no file so far, since a silent "Checked 0 files" reads as success. */
export class EmptyRun {
  private readonly counts = new Map<string, number>();
  private hasWalked = false;
  private hasCountedSkips = false;

  noteWalk(): void {
    this.hasWalked = true;
  }

  noteSkip(skip: Skip): void {
    this.hasCountedSkips ||= skip.isCounted;
    if (skip !== VCS_DATA) this.counts.set(skip.reason, (this.counts.get(skip.reason) ?? 0) + 1);
  }

  explain(notices: Notices): void {
    // Hook runners often name nothing but skipped files, and the summary counts those.
    if (notices.errors.length > 0 || (this.hasCountedSkips && !this.hasWalked)) return;
    const [commonest] = [...this.counts].sort(([, left], [, right]) => right - left).at(0) ?? [];
    const others = this.counts.size > 1 ? '; --verbose gives the other reasons' : '';
    const reason = commonest === undefined ? 'there is none here' : commonest + others;
    notices.warn({ path: '', message: `found no file to check: ${reason}` });
  }
}
