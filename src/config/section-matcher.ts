// Which sections a file matches. That is mostly a matter of its folder and its extension, so folders that the same
// patterns reach share their answers. All of them are the library's: this only remembers.

import { GlobPrefilter, literalsOf } from '../core/base/glob-literals.js';
import type { SectionGlob } from './section-glob.js';
import type { SectionPart } from './section-parts.js';

export interface PlacedGlob {
  readonly glob: SectionGlob;
  /** How much of a path lies above the config's directory. */
  readonly baseLength: number;
}

/** As `*` and `*.c`, which treat all names of one extension alike. */
const goesByExtension = (name: string): boolean => /^\*+(\.[\w+-]+)?$/.test(name);

/** For the folders that one set of patterns reaches. */
interface Answers<T> {
  /** The names that a pattern such as `*.min.js` or `Makefile` may tell from others of their extension. */
  readonly specialNames: GlobPrefilter | undefined;
  readonly byName: Map<string, T>;
  readonly byExtension: Map<string, T>;
}

function answersFor<T>(patterns: readonly SectionPart[]): Answers<T> {
  const special = patterns.map(({ name }) => name).filter((name) => !goesByExtension(name));
  const specialNames = special.length > 0 ? new GlobPrefilter(special.map(literalsOf)) : undefined;
  return { specialNames, byName: new Map(), byExtension: new Map() };
}

export class SectionMatcher<T> {
  private readonly everywhere: readonly SectionPart[];
  private readonly local: readonly { pattern: SectionPart; baseLength: number }[];
  /** By the places in `local` of the patterns that reach a folder. */
  private readonly answersByReach = new Map<string, Answers<T>>();
  /** By the places of the sections that match. */
  private readonly shared = new Map<string, T>();
  private lastPrefix = '';
  private lastAnswers: Answers<T> | undefined;

  /** `answerFor` is called once for each list of the places of matching sections. */
  constructor(
    private readonly sections: readonly PlacedGlob[],
    private readonly answerFor: (places: readonly number[]) => T,
  ) {
    const all = sections.flatMap(({ glob, baseLength }) => glob.parts.map((pattern) => ({ pattern, baseLength })));
    this.everywhere = all.flatMap(({ pattern }) => (pattern.reaches ? [] : pattern));
    this.local = all.filter(({ pattern }) => pattern.reaches);
  }

  /** `prefix` is the path of the file's folder, and a slash. */
  match(prefix: string, name: string): T {
    if (prefix !== this.lastPrefix || this.lastAnswers === undefined) this.lastAnswers = this.answersIn(prefix);
    this.lastPrefix = prefix;
    const { specialNames, byName, byExtension } = this.lastAnswers;
    const known = specialNames?.test(name) ? byName : byExtension;
    const dot = known === byName ? 0 : name.lastIndexOf('.');
    const key = dot < 0 ? '' : name.slice(dot);
    let answer = known.get(key);
    if (answer === undefined) {
      answer = this.ask(prefix + name);
      known.set(key, answer);
    }
    return answer;
  }

  private answersIn(prefix: string): Answers<T> {
    const { local } = this;
    const reaching: number[] = [];
    for (let at = 0; at < local.length; at++)
      if (local[at].pattern.reaches?.(prefix, local[at].baseLength)) reaching.push(at);
    const key = reaching.join();
    const answers =
      this.answersByReach.get(key) ?? answersFor<T>([...this.everywhere, ...reaching.map((at) => local[at].pattern)]);
    this.answersByReach.set(key, answers);
    return answers;
  }

  private ask(path: string): T {
    const places = this.sections.flatMap(({ glob, baseLength }, at) => (glob.matches(path, baseLength) ? at : []));
    const answer = this.shared.get(places.join()) ?? this.answerFor(places);
    this.shared.set(places.join(), answer);
    return answer;
  }
}
