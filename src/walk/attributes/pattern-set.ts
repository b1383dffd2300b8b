// The patterns of attribute files. Every line that matches counts, so `ignore`, which names only the last, cannot serve.
// They form a tree of their segments. The walk carries down the nodes that are still in play, so a file is matched by
// its name alone, and only against the patterns that can match in its directory.

import { asWritten, type Spelling } from '../../git/spelling.js';
import { isGlobstar, segmentsOf, spellingsOf } from '../glob-syntax.js';
import { isLiteral, NameGlob } from './name-glob.js';

/** A pattern, and what it stands for. */
export interface Pattern<T> {
  readonly glob: string;
  readonly meaning: T;
}

interface Ending<T> {
  readonly meaning: T;
  readonly rank: number;
}

interface Branch<T> {
  readonly glob: NameGlob;
  readonly node: Node<T>;
}

/** The branches with a wildcard. Only those that suit a name's last character are tried. */
class WildBranches<T> {
  readonly byGlob = new Map<string, Branch<T>>();
  private readonly byLast = new Map<string, Branch<T>[]>();

  candidatesFor(name: string): readonly Branch<T>[] {
    const last = name[name.length - 1];
    let candidates = this.byLast.get(last);
    if (candidates === undefined) {
      candidates = [...this.byGlob.values()].filter(({ glob }) => glob.mayEndWith(last));
      this.byLast.set(last, candidates);
    }
    return candidates;
  }
}

const NONE: readonly never[] = [];

class Node<T> {
  /** The patterns that end here. */
  readonly endings: Ending<T>[] = [];
  /** What follows a `**` here. */
  anyDepth: Node<T> | undefined;
  private literal: Map<string, Node<T>> | undefined;
  private wild: WildBranches<T> | undefined;

  /** `staysInPlay`: it follows a `**`, and so holds in every directory below. */
  constructor(readonly staysInPlay: boolean = false) {}

  /** The nodes that judge the entries of a directory which has led here. */
  get inPlay(): Node<T>[] {
    return [...(this.literal || this.wild ? [this] : []), ...(this.anyDepth ? [this.anyDepth] : [])];
  }

  /** The node behind a segment, added if it is new. */
  branch(segment: string): Node<T> {
    if (isGlobstar(segment)) {
      if (this.staysInPlay) return this;
      this.anyDepth ??= new Node(true);
      return this.anyDepth;
    }
    if (isLiteral(segment)) {
      const node = this.literal?.get(segment) ?? new Node();
      this.literal = (this.literal ?? new Map()).set(segment, node);
      return node;
    }
    this.wild ??= new WildBranches();
    const branch = this.wild.byGlob.get(segment) ?? { glob: new NameGlob(segment), node: new Node() };
    this.wild.byGlob.set(segment, branch);
    return branch.node;
  }

  /** `match` with the nodes that a name leads to from here. */
  follow(name: string, match: Match<T>): Match<T> {
    const exact = this.literal?.get(name);
    let longer = exact ? match.and(exact) : match;
    const candidates = this.wild?.candidatesFor(name) ?? NONE;
    for (let index = 0; index < candidates.length; index++) {
      if (candidates[index].glob.matches(name)) longer = longer.and(candidates[index].node);
    }
    return longer;
  }
}

/** The nodes that a name has led to. Names that lead to the same nodes share one, and all that is worked out from it. */
class Match<T> {
  /** The patterns below a directory of such a name. */
  below: PatternSet<T> | undefined;
  private longer: Map<Node<T>, Match<T>> | undefined;
  private knownMeanings: readonly T[] | undefined;

  /** A chain, since a list for each step would take quadratic memory where one name matches thousands of patterns. */
  constructor(private readonly last?: { readonly node: Node<T>; readonly before: Match<T> }) {}

  get nodes(): Node<T>[] {
    const nodes: Node<T>[] = [];
    for (let step = this.last; step; step = step.before.last) nodes.push(step.node);
    return nodes;
  }

  and(node: Node<T>): Match<T> {
    this.longer ??= new Map();
    let match = this.longer.get(node);
    if (match === undefined) {
      match = new Match({ node, before: this });
      this.longer.set(node, match);
    }
    return match;
  }

  /** The strongest first. */
  get meanings(): readonly T[] {
    this.knownMeanings ??= this.nodes
      .flatMap(({ endings }) => endings)
      .sort((left, right) => right.rank - left.rank)
      .map(({ meaning }) => meaning);
    return this.knownMeanings;
  }
}

function stepsOf(glob: string): string[] {
  const steps = glob.includes('/') ? segmentsOf(glob.replace(/^\//, '')) : ['**', glob];
  // A final `**` is everything inside a directory, and not the directory itself.
  return isGlobstar(steps[steps.length - 1]) ? [...steps, '*'] : steps;
}

/** The patterns that can match in one directory or below it. */
export class PatternSet<T> {
  private readonly noMatch = new Match<T>();

  constructor(
    private readonly spell: Spelling = asWritten,
    private readonly nodes: readonly Node<T>[] = [],
    private readonly nextRank: number = 0,
  ) {}

  /** Adds patterns that start from this directory. They outrank those so far; `isFinal` ones all later ones too. */
  with(patterns: readonly Pattern<T>[], isFinal = false): PatternSet<T> {
    const root = new Node<T>();
    let rank = this.nextRank + (isFinal ? 2 ** 40 : 0);
    for (const { glob, meaning } of patterns) {
      // A final slash is for directories, which have no attributes.
      if (glob.endsWith('/')) continue;
      const ending = { meaning, rank: rank++ };
      for (const spelling of spellingsOf(this.spell(glob))) {
        let node = root;
        for (const step of stepsOf(spelling)) node = node.branch(step);
        node.endings.push(ending);
      }
    }
    return new PatternSet(this.spell, [...this.nodes, ...root.inPlay], this.nextRank + patterns.length);
  }

  /** The patterns of a subdirectory. */
  enter(name: string): PatternSet<T> {
    const match = this.match(name);
    match.below ??= this.after(match);
    return match.below;
  }

  /** The meanings of the patterns that match a file of this directory, the strongest first. */
  matching(name: string): readonly T[] {
    return this.match(name).meanings;
  }

  private after(match: Match<T>): PatternSet<T> {
    const staying = this.nodes.filter((node) => node.staysInPlay);
    const reached = match.nodes.flatMap((node) => node.inPlay);
    if (reached.length === 0 && staying.length === this.nodes.length) return this;
    return new PatternSet(this.spell, [...new Set([...staying, ...reached])], this.nextRank);
  }

  private match(name: string): Match<T> {
    const { nodes } = this;
    const spelled = nodes.length > 0 ? this.spell(name) : name;
    let match = this.noMatch;
    for (let index = 0; index < nodes.length; index++) match = nodes[index].follow(spelled, match);
    return match;
  }
}
