import { trimEnd } from '../c-lines.js';
import { GROUP } from './classify.js';

interface SortedLine {
  /** The include's name in UTF-8, whose byte order is that of code points. */
  readonly key: Buffer;
  readonly text: string;
}

/** The output of the include region, or of the inside of one `#ifdef` block, as it is put together. */
export class Section {
  /** The groups of all includes in it, nested ones too. */
  readonly groups = new Set<number>();
  private readonly lines: string[] = [];
  private readonly includes = Object.values(GROUP).map((): SortedLine[] => []);
  private readonly blocks = Object.values(GROUP).map((): string[] => []);
  private last: 'nothing' | 'includes' | 'barrier' | 'other' = 'nothing';

  addInclude(group: number, name: string, text: string): void {
    this.groups.add(group);
    this.includes[group].push({ key: Buffer.from(name), text });
  }

  /** A block whose includes are all of one group goes after that group's plain ones. */
  addBlock(group: number, text: string): void {
    this.blocks[group].push(text);
  }

  /** No plain include crosses a barrier. Blocks do, unless it holds code, which might need them. */
  addBarrier(text: string, holdsCode: boolean): void {
    this.flush(holdsCode);
    this.addParagraph([text], 'barrier');
  }

  /** Nothing crosses another line of a block: it may be an `#else`. */
  addOther(text: string): void {
    this.flush(true);
    if (this.last === 'barrier') this.lines.push('');
    this.lines.push(text);
    this.last = 'other';
  }

  finish(): string[] {
    this.flush(true);
    return this.lines;
  }

  private flush(withBlocks: boolean): void {
    for (const [group, pending] of this.includes.entries()) {
      const sorted = pending.splice(0).sort((a: SortedLine, b: SortedLine): number => a.key.compare(b.key));
      // Lines that differ in trailing whitespace alone would be equal after the trim, and go on the next run.
      const unique = new Map<string, string>();
      for (const { text } of sorted) if (!unique.has(trimEnd(text))) unique.set(trimEnd(text), text);
      if (unique.size > 0) this.addParagraph(unique.values(), 'includes');
      if (withBlocks) for (const block of this.blocks[group].splice(0)) this.addParagraph([block], 'includes');
    }
  }

  private addParagraph(lines: Iterable<string>, kind: 'includes' | 'barrier'): void {
    if (this.last !== 'nothing' && (this.last !== 'other' || kind === 'barrier')) this.lines.push('');
    for (const line of lines) this.lines.push(line);
    this.last = kind;
  }
}
