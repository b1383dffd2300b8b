import { Skip } from '../../core/base/skip.js';
import type { Source } from '../../core/base/source.js';
import { attempt } from '../../fs/errors.js';
import { joinPath, nameOf, parentOf, prefixOf } from '../../fs/paths.js';
import { readTextFile } from '../../fs/text-file.js';
import { namesIn } from '../listing.js';
import { skipOf } from './claim.js';
import { BY_CONTENT, CHECKSUM_LIST, isTestScript, OUTPUT_SUFFIXES, SIGNATURE_SUFFIXES } from './markers.js';
import { type Sample, sampleOf } from './sample.js';
import { isSecret, SECRET_MANIFEST, SECRETS_FOLDER, secretsDeclaredIn } from './secrets.js';
import { SECRET } from './table.js';

const SIGNATURES = SIGNATURE_SUFFIXES.split(' ');
const OUTPUTS = OUTPUT_SUFFIXES.split(' ');
const COMPANION = new RegExp(`(?:${[...SIGNATURES, ...OUTPUTS].join('|').replaceAll('.', '\\.')})$`);
/** One test, since a directory may hold thousands of names and seldom any of these. */
const TELLING = new RegExp(`^\\.git$|${COMPANION.source}|${CHECKSUM_LIST.source}|${SECRET_MANIFEST.source}`, 'i');

/** The paths in a list such as `sha256sum` writes, in its GNU or BSD form, or in a wheel's `RECORD`. */
const listedIn = (text: string): string[] =>
  text.split(/\r?\n/).flatMap((line) => {
    const [, ...paths] = /^(?:\w+ \((.*)\) = |(.*),sha\d+=|(\S+) h1:|\w+ [ *]?(.*))/.exec(line) ?? [];
    return paths.find(Boolean)?.replace(/^\.\//, '') ?? [];
  });

/** What a directory holds that speaks of other files. */
interface Neighbours {
  /** The names of signatures and of expected output. */
  readonly companions: ReadonlySet<string>;
  /** The paths that a list of checksums or a manifest of secrets names. */
  readonly listed: ReadonlyMap<string, Skip>;
  /** How many levels up a folder such as `secrets` is, within the work tree. */
  readonly levelsBelowSecrets: number;
  readonly outer: Neighbours | undefined;
}

/** Enough for `secrets/prod/eu/`. Without git the project's root is not known here, and names far above it must have no say. */
const DEEPEST_SECRET = 2;

function listedBy(prefix: string, names: readonly string[]): Map<string, Skip> {
  const listed = new Map<string, Skip>();
  const textOf = (name: string): string => attempt(() => readTextFile(prefix + name)) ?? '';
  for (const name of names) {
    if (CHECKSUM_LIST.test(name)) {
      const list = name.endsWith('.dist-info') ? `${name}/RECORD` : name;
      const skip = skipOf({ kind: 'vendored', what: `checksummed by ${list}` });
      for (const path of listedIn(textOf(list))) listed.set(prefix + path, skip);
    } else if (SECRET_MANIFEST.test(name)) {
      const skip = skipOf({ kind: 'exactBytes', what: `a secret, as ${name} declares` });
      for (const path of secretsDeclaredIn(textOf(name))) listed.set(joinPath(prefix, path), skip);
    }
  }
  return listed;
}

function byCompanion(name: string, companions: ReadonlySet<string>): Skip | undefined {
  const suffix = SIGNATURES.find((each) => companions.has(name + each));
  if (suffix) return skipOf({ kind: 'exactBytes', what: `vouched for by ${name}${suffix}` });
  const stem = name.replace(/(?<=.)\.\w+$/, '');
  const output = OUTPUTS.find((each) => companions.has(stem + each) || companions.has(name + each));
  return output ? skipOf({ kind: 'fixture', what: `the input of the ${output} file beside it` }) : undefined;
}

/** Judges a file by its content, and by the files around it. Each directory is listed once. */
export class ForeignContent {
  private readonly directories = new Map<string, Neighbours>();

  /** `unlessScript` is the reason to give if the file is not itself a test. */
  judge(path: string, source: Source | undefined, unlessScript: string | undefined): Skip | undefined {
    const sample = source && sampleOf(nameOf(path), source);
    if (unlessScript && sample && !isTestScript(sample)) return new Skip(unlessScript, true, 'fixture');
    const row = sample && BY_CONTENT.find(({ matches }) => matches(sample));
    return row ? skipOf(row) : this.byNeighbours(path, sample);
  }

  private byNeighbours(path: string, sample: Sample | undefined): Skip | undefined {
    const own = this.neighboursIn(parentOf(path));
    const skip = own.companions.size > 0 ? byCompanion(nameOf(path), own.companions) : undefined;
    if (skip) return skip;
    for (let at: Neighbours | undefined = own; at; at = at.outer) {
      const listed = at.listed.get(path);
      if (listed) return listed;
    }
    return sample && isSecret(sample, own.levelsBelowSecrets <= DEEPEST_SECRET) ? skipOf(SECRET) : undefined;
  }

  private neighboursIn(directory: string): Neighbours {
    let neighbours = this.directories.get(directory);
    if (neighbours === undefined) {
      const names = attempt(() => namesIn(directory))?.filter((name) => TELLING.test(name)) ?? [];
      const isTop = names.includes('.git') || parentOf(directory) === directory;
      const companions = new Set(names.filter((name) => COMPANION.test(name)));
      const outer = isTop ? undefined : this.neighboursIn(parentOf(directory));
      const isForSecrets = !isTop && SECRETS_FOLDER.test(nameOf(directory));
      const levelsBelowSecrets = isForSecrets ? 0 : (outer?.levelsBelowSecrets ?? Number.POSITIVE_INFINITY) + 1;
      neighbours = { companions, listed: listedBy(prefixOf(directory), names), levelsBelowSecrets, outer };
      this.directories.set(directory, neighbours);
    }
    return neighbours;
  }
}
