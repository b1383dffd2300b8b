import { InputError } from '../core/base/errors.js';
import { describeSize, SCAN_LIMIT } from '../core/base/limits.js';
import { copyOf } from '../core/base/source.js';
import { printablePath } from '../report/escape.js';
import { count } from '../report/words.js';
import { patchOf } from '../runner/diff/patch.js';
import type { Question } from '../runner/options.js';
import { visiblePatch } from './patches.js';
import { colorsFor, isTerminal, stderr, type Voice } from './terminal.js';

const PREVIEW_LINES = 20;
const CTRL_C = '\x03';
const CTRL_D = '\x04';
const ANSWERS: Readonly<Record<string, string>> = {
  y: 'yes',
  n: 'no',
  a: 'all',
  f: 'skip the folder',
  d: 'full diff',
  q: 'quit',
  '?': 'help',
};
const HELP = `  y  fix this file
  n  leave this file
  a  fix this file and all the rest
  f  leave this file and the rest of its folder
  d  show the whole diff
  q  leave this file and all the rest; what you accepted stays fixed
`;

/** Cuts the middle out of a line that would wrap, since the whitespace at stake is at its ends. */
function clipped(line: string): string {
  const half = Math.max(20, ((process.stderr.columns || 80) >> 1) - 1);
  const characters = [...line];
  return characters.length > 2 * half
    ? `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`
    : line;
}

/** Asks about each fix, one key an answer. It talks on stderr, so stdout still holds only the report. */
export class Prompt {
  /** The answer to every further question, after "all" or "quit". */
  private standing: boolean | undefined;
  private asked = 0;
  /** With its final slash. Empty for the working directory, whose subfolders it does not cover. */
  private readonly skippedFolders: string[] = [];
  private keys: string[] = [];
  private wake: (() => void) | undefined;

  constructor(private readonly voice: Voice) {
    if (!isTerminal(0) || !isTerminal(2))
      throw new InputError('--interactive needs a terminal: --diff shows the changes without one');
    const receive = (keys: string): void => {
      // An arrow key sends letters too.
      if (!keys.startsWith('\x1b')) this.keys.push(...keys.toLowerCase());
      this.wake?.();
    };
    process.stdin.on('data', (bytes: Buffer) => receive(bytes.toString())).on('end', () => receive(CTRL_D));
  }

  readonly confirm = async ({ path, before, after, total }: Question): Promise<boolean> => {
    this.asked++;
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    if (this.skippedFolders.some((each) => (each === '' ? folder === '' : path.startsWith(each)))) return false;
    if (this.standing !== undefined) return this.standing;
    const progress = total >= this.asked ? ` (${count(this.asked, '')} of ${count(total, '')})` : '';
    const colors = colorsFor(stderr, this.voice.color);
    const lines =
      before.size > SCAN_LIMIT
        ? [`${printablePath(path)} is larger than ${describeSize(SCAN_LIMIT)}, so its diff is not shown`]
        : visiblePatch(patchOf(path, copyOf(before), copyOf(after)), colors);
    stderr.write(`\n${lines.slice(0, PREVIEW_LINES).map(clipped).join('\n')}\n`);
    if (lines.length > PREVIEW_LINES)
      stderr.write(colors.dim(`… ${count(lines.length - PREVIEW_LINES, 'more line')}\n`));
    for (;;) {
      const key = await this.ask(
        `${colors.bold(`Fix ${printablePath(path)}?`)}${progress} [y]es, [n]o, [a]ll, skip [f]older, [d]iff, [?], [q]uit: `,
      );
      stderr.write(`${ANSWERS[key]}\n`);
      if (key === 'a' || key === 'q') this.standing = key === 'a';
      if (key === 'f') this.skippedFolders.push(folder);
      if (key !== 'd' && key !== '?') return key === 'y' || key === 'a';
      stderr.write(key === '?' ? HELP : `${lines.join('\n')}\n`);
    }
  };

  close(): void {
    process.stdin.destroy();
  }

  /** Raw mode lasts only while we wait, so Ctrl-C still stops a long stretch of work. */
  private async ask(question: string): Promise<string> {
    process.stdin.setRawMode(true);
    stderr.write(question);
    try {
      for (;;) {
        const key = this.keys.shift();
        if (key === CTRL_C || key === CTRL_D) return 'q';
        if (key !== undefined && key in ANSWERS) return key;
        if (key === undefined) await new Promise<void>((resolve) => this.onKey(resolve));
      }
    } finally {
      if (!process.stdin.destroyed) process.stdin.setRawMode(false);
    }
  }

  private onKey(wake: () => void): void {
    this.wake = wake;
  }
}
