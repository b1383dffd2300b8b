// Stands between the walk and the pool, and gives each file that `blob-check.ts` is about its sizes in git.

import { parentOf } from '../../fs/paths.js';
import { sizesOfBlobs } from '../../git/stored-endings.js';
import type { WorkTree } from '../../git/work-tree.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { Folder, Folders } from '../../walk/folders.js';
import type { Pool } from '../threads/pool.js';
import { needsAnswer } from './blob-check.js';

/** Git is asked once this many files have come, and again each time that their number has grown so many times over. */
const FIRST_QUESTION = 8192;
const GROWTH = 3;
const BUNDLE_SIZE = 512;

/** The files that wait in one repository. Their strings are joined, since many small ones cost the collector dear. */
class Queue {
  private readonly fileConfigs: FileConfig[] = [];
  private readonly fileSizes: number[] = [];
  private readonly pathBundles: string[] = [];
  private readonly idBundles: string[] = [];
  private paths: string[] = [];
  private ids: string[] = [];

  constructor(private readonly repository: WorkTree) {}

  /** False for a file that is not tracked. */
  add(path: string, fileConfig: FileConfig): boolean {
    const entry = this.repository.entryOf(path);
    if (entry === undefined) return false;
    this.fileConfigs.push(fileConfig);
    this.fileSizes.push(entry.fileSize);
    this.ids.push(entry.id);
    if (this.paths.push(path) === BUNDLE_SIZE) this.bundle();
    return true;
  }

  sendTo(pool: Pool): void {
    if (this.paths.length > 0) this.bundle();
    const sizes = sizesOfBlobs(this.repository, this.idBundles);
    let at = 0;
    for (const bundle of this.pathBundles) {
      for (const path of bundle.split('\0')) {
        pool.add(path, this.fileConfigs[at], { fileSize: this.fileSizes[at], size: sizes[at] ?? Number.NaN });
        at++;
      }
    }
  }

  private bundle(): void {
    this.pathBundles.push(this.paths.join('\0'));
    this.idBundles.push(this.ids.join('\n'));
    this.paths = [];
    this.ids = [];
  }
}

export class SizesAhead {
  private readonly queues = new Map<WorkTree, Queue>();
  private count = 0;
  private askAt = FIRST_QUESTION;

  constructor(
    private readonly folders: Folders,
    private readonly pool: Pool,
  ) {}

  /** Call `flush` after the last. `folder` spares looking it up. */
  add(path: string, fileConfig: FileConfig, folder?: Folder): void {
    // Under another `end_of_line` only scripts need an answer, and those are few.
    const isAsked = needsAnswer(fileConfig) && fileConfig.settings.end_of_line === 'lf';
    const repository = isAsked && (folder ?? this.folders.at(parentOf(path))).repository;
    if (!repository || !this.queueOf(repository).add(path, fileConfig)) this.pool.add(path, fileConfig);
    else if (++this.count === this.askAt) {
      this.askAt *= GROWTH;
      // They start up while git answers.
      this.pool.startWorkers();
      this.flush();
    }
  }

  flush(): void {
    for (const queue of this.queues.values()) queue.sendTo(this.pool);
    this.queues.clear();
  }

  private queueOf(repository: WorkTree): Queue {
    if (!this.queues.has(repository)) this.queues.set(repository, new Queue(repository));
    return this.queues.get(repository) as Queue;
  }
}
