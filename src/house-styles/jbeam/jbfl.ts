import { emptyRuleSet, keySelector, type Properties, type RuleSet } from './rule-set.js';
import { commentEnd, matchAt, SourceError, unexpected } from './source.js';

/** The largest value of each numeric property; more is a typo that would multiply the file's size. */
const LIMITS = { PadAmount: 1000, PadDecimals: 1000, Indent: 100 };
const SELECTOR = /\.[^\s.[]+|\[(?:\*|\d+)\]/y;

/** Throws a `SourceError` at the first thing that is not JBFL. */
export function parseJbfl(text: string): RuleSet {
  return new Parser(text).rules();
}

function canonicalSelector(written: string): string {
  if (/^(?:\.\d+|\[\d+\])$/.test(written)) return written.replace(/(?<=^.)0+(?=\d)/, '');
  return written === '.*' || written === '[*]' ? written : keySelector(written.slice(1));
}

class Parser {
  private at = 0;
  /** A missing token is reported where it should stand, not on the line of the next one. */
  private lastTokenEnd = 0;

  constructor(private readonly text: string) {}

  rules(): RuleSet {
    const root = emptyRuleSet();
    this.advance(0);
    while (this.at < this.text.length) {
      const { properties } = this.pattern(root);
      this.expect('{');
      do this.property(properties);
      while (this.at < this.text.length && this.text[this.at] !== '}');
      this.expect('}');
    }
    return root;
  }

  /** Steps over a token, and the whitespace and comments after it. */
  private advance(length: number): void {
    this.at += length;
    this.lastTokenEnd = this.at;
    for (;;) {
      const start = this.at + matchAt(/\s*/y, this.text, this.at).length;
      this.at = commentEnd(this.text, start);
      if (this.at === start) return;
    }
  }

  private expect(token: string): void {
    if (this.text[this.at] !== token) {
      throw new SourceError(unexpected(this.text, this.at, `"${token}"`).message, this.lastTokenEnd);
    }
    this.advance(1);
  }

  private pattern(root: RuleSet): RuleSet {
    let rules = root;
    do {
      const written = matchAt(SELECTOR, this.text, this.at);
      if (!written) throw unexpected(this.text, this.at, 'a selector such as .name, .*, [0] or [*]');
      const selector = canonicalSelector(written);
      const branch = rules.branches.get(selector) ?? emptyRuleSet();
      rules.branches.set(selector, branch);
      rules = branch;
      this.at += written.length;
    } while (this.text[this.at] === '.' || this.text[this.at] === '[');
    this.advance(0);
    return rules;
  }

  private property(properties: Properties): void {
    const name = matchAt(/\w+/y, this.text, this.at);
    if (name !== 'NoComplexNewLine' && name !== 'PadAmount' && name !== 'PadDecimals' && name !== 'Indent') {
      throw unexpected(this.text, this.at, 'PadAmount, PadDecimals, Indent or NoComplexNewLine');
    }
    this.advance(name.length);
    this.expect(':');
    const value = matchAt(/[\w.+-]+/y, this.text, this.at);
    if (name === 'NoComplexNewLine') {
      if (value !== 'true' && value !== 'false') throw unexpected(this.text, this.at, `true or false for ${name}`);
      properties[name] = value === 'true';
    } else {
      if (!/^\d+$/.test(value) || Number(value) > LIMITS[name]) {
        throw unexpected(this.text, this.at, `a whole number from 0 to ${LIMITS[name]} for ${name}`);
      }
      properties[name] = Number(value);
    }
    this.advance(value.length);
    this.expect(';');
  }
}
