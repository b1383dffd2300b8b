import { NOT_RUN } from '../git/command.js';
import type { Memory } from '../git/memory.js';
import { stampOf } from './config-watcher.js';

/** Their answers also change when a document is saved. */
const WORK_TREE_COMMANDS = ['status', 'diff-index'];

/** Git's answers, kept from one keystroke to the next. */
export class GitMemory {
  /** The document has raised a question that git was not run for. */
  lacksAnswer = false;
  /** The path of the document that is being judged. */
  private document = '';
  private readonly answers = new Map<string, { readonly stamp: string; readonly answer: unknown }>();

  readonly recall: Memory = <T>(question: readonly string[], find: () => T): T => {
    const key = question.join('\0');
    const stamp = WORK_TREE_COMMANDS.includes(question[0]) ? stampOf(this.document) : '';
    if (this.answers.get(key)?.stamp !== stamp) this.answers.set(key, { stamp, answer: find() });
    const answer = this.answers.get(key)?.answer;
    if (answer === NOT_RUN) this.lacksAnswer = true;
    return answer as T;
  };

  turnTo(document: string): void {
    this.document = document;
    this.lacksAnswer = false;
  }

  clear(): void {
    this.answers.clear();
  }
}
