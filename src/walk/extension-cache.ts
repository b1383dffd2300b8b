import type { Suspects } from '../core/base/glob-literals.js';
import type { Treatment } from './file-config.js';
import type { Gate, Refusal } from './file-filter.js';
import type { Folder } from './folders.js';

/**
 * The gate's verdicts for all the directories that share one set of rules. A name that no unusual pattern could match
 * is judged by its extension alone, so the gate sees only the first file of each extension.
 */
export class Shortcut {
  private readonly byExtension = new Map<string, Treatment | Refusal>();
  private readonly suspects: readonly Suspects[];

  constructor(
    private readonly gate: Gate,
    folder: Folder,
  ) {
    this.suspects = gate.suspectsIn(folder);
  }

  verdict(folder: Folder, name: string): Treatment | Refusal {
    for (let index = 0; index < this.suspects.length; index++) {
      if (this.suspects[index].test(name)) return this.gate.file(folder, name, folder.prefix + name, false);
    }
    const dot = name.lastIndexOf('.');
    const extension = dot < 0 ? '' : name.slice(dot);
    return this.byExtension.get(extension) ?? this.learn(folder, name, extension);
  }

  private learn(folder: Folder, name: string, extension: string): Treatment | Refusal {
    const verdict = this.gate.file(folder, name, folder.prefix + name, false);
    if (!this.gate.singlesOutFiles(folder)) this.byExtension.set(extension, verdict);
    return verdict;
  }
}
