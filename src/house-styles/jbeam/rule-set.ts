export interface Properties {
  PadAmount?: number;
  PadDecimals?: number;
  Indent?: number;
  NoComplexNewLine?: boolean;
}

/** JBFL rules as a tree of selectors: the way from the root to a branch spells a pattern. */
export interface RuleSet {
  readonly properties: Properties;
  readonly branches: Map<string, RuleSet>;
}

/** What the rules say about one value, and the patterns that may still match below it, the best first. */
export interface Scope {
  readonly properties: Properties;
  readonly candidates: readonly RuleSet[];
}

export const emptyRuleSet = (): RuleSet => ({ properties: {}, branches: new Map() });

/** Quoted, so that a key such as `*` or `3` is never taken for a wildcard or a position. */
export const keySelector = (key: string): string => `."${key}"`;

export const rootScope = (rules: RuleSet): Scope => ({ properties: {}, candidates: [rules] });

/** The scope of an array's item or, given its key, of an object's member. */
export function childScope(parent: Scope, position: number, key?: string): Scope {
  if (parent.candidates.length === 0) return parent;
  const selectors = key === undefined ? [`[${position}]`, '[*]'] : [keySelector(key), `.${position}`, '.*'];
  const candidates: RuleSet[] = [];
  for (const candidate of parent.candidates) {
    for (const selector of selectors) {
      const branch = candidate.branches.get(selector);
      if (branch) candidates.push(branch);
    }
  }
  const properties = { ...parent.properties };
  for (const match of candidates.toReversed()) Object.assign(properties, match.properties);
  return { properties, candidates };
}
