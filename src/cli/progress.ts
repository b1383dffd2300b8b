import { count } from '../report/words.js';
import { isTerminal, stderr } from './terminal.js';

const FIRST_SHOWN_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** One line on a terminal's stderr, for a run that lasts over a second. A log gets none. */
export class Progress {
  private dueAt = Date.now() + FIRST_SHOWN_MS;
  private isShown = false;

  constructor(private readonly activity: string) {}

  readonly update = (done: number, found: number): void => {
    const now = Date.now();
    if (now < this.dueAt) return;
    this.isShown ||= isTerminal(2) && process.env.TERM !== 'dumb';
    this.dueAt = this.isShown ? now + REDRAW_MS : Number.POSITIVE_INFINITY;
    if (this.isShown) stderr.write(`${ERASE_LINE}${this.activity}: ${count(done, '')} of ${count(found, 'file')}`);
  };

  clear(): void {
    if (this.isShown) stderr.write(ERASE_LINE);
  }
}
