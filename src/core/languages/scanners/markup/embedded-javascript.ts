/** The JavaScript between braces in the markup of Vue, Svelte and Astro. */

import type { Found } from '../../toolkit/found.js';
import { matchAt } from '../../toolkit/lines.js';
import { LOST } from '../../toolkit/protections.js';
import { scanEmbeddedExpression } from '../javascript/javascript.js';

/** Svelte's `{#if`, `{:else`, `{/if` and `{@html`. */
const OPENER = /\{(?:[#:/@][a-z]+)?/y;
const TAG_TOKEN = /=\s*(["'])|[{>]/g;
const VALUE_TOKEN = /["'{]/g;

export class Expressions {
  /** Bounds the text that is read in vain, which keeps the scan linear. */
  private budget: number;

  /** With `areDoubled`, as in Vue, only `{{` is known to open code. */
  constructor(
    private readonly found: Found,
    private readonly areDoubled: boolean,
  ) {
    this.budget = 8 * found.text.length + 100_000;
  }

  /** Protects the literals of the expression whose brace is at `start`. Returns its end, or just past a lone brace. */
  read(start: number): number {
    const { found } = this;
    if (this.budget < 0) return start + 1;
    const from = start + (matchAt(OPENER, found.text, start)?.[0].length ?? 1);
    const expression = scanEmbeddedExpression(found, from);
    const { end, effort } = expression;
    const isCode = end >= 0 && (!this.areDoubled || found.text[from] === '{');
    found.embed(expression, from, isCode ? from + end : undefined);
    if (isCode) found.kinds?.mark(start, from, 'code');
    else found.kinds?.mark(start, from + (end < 0 ? effort : end), 'unknown');
    this.budget -= effort;
    if (this.budget < 0) found.addRest(start, LOST);
    return end < 0 ? start + 1 : from + end;
  }

  /** As `tagEnd` of plain markup, but a `>` or a quote inside an expression ends nothing. */
  tagEnd(from: number, onValue: (start: number, end: number) => void): number {
    const { text } = this.found;
    for (let token = matchAt(TAG_TOKEN, text, from); token; ) {
      const start = token.index + token[0].length;
      if (token[0] === '>') return start;
      const end = token[1] ? this.valueEnd(token[1], start) : this.read(token.index);
      if (end < 0) break;
      if (token[1]) onValue(start, end);
      token = matchAt(TAG_TOKEN, text, end);
    }
    return -1;
  }

  private valueEnd(quote: string, start: number): number {
    const { text } = this.found;
    let token = matchAt(VALUE_TOKEN, text, start);
    while (token && token[0] !== quote) {
      token = matchAt(VALUE_TOKEN, text, token[0] === '{' ? this.read(token.index) : token.index + 1);
    }
    return token ? token.index + 1 : -1;
  }
}
