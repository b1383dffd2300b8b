import { Skip } from '../../core/base/skip.js';
import type { Source } from '../../core/base/source.js';
import { attempt } from '../../fs/errors.js';
import { namesIn } from '../../fs/names.js';
import { joinPath, nameOf, parentOf, prefixOf } from '../../fs/paths.js';
import { readTextFile } from '../../fs/text-file.js';
import { skipOf } from './claim.js';
import { BY_CONTENT, CHECKSUM_LIST, isTest, OUTPUT_SUFFIXES, SIGNATURE_SUFFIXES } from './markers.js';
import { type Sample, sampleOf } from './sample.js';
import { MANIFEST_FOLDER, SECRET_MANIFEST, secretsDeclaredIn } from './secret-manifests.js';
import { isSecret, SECRET_FOLDER_REACH, type Surroundings, surroundingsOf } from './secrets.js';
import { SECRET } from './table.js';

const SIGNATURES = SIGNATURE_SUFFIXES.split(' ');
const OUTPUTS = OUTPUT_SUFFIXES.split(' ');
const COMPANION = new RegExp(`(?:${[...SIGNATURES, ...OUTPUTS].join('|').replaceAll('.', '\\.')})$`);
/** One test, since a directory may hold thousands of names and seldom any of these. */
const TELLING = new RegExp(
  `^\\.git$|${COMPANION.source}|${CHECKSUM_LIST.source}|${SECRET_MANIFEST.source}|${MANIFEST_FOLDER.source}`,
  'i',
);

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
  /** Its own name and those of the nearest folders above it, within the work tree. */
  readonly folders: readonly string[];
  readonly surroundings: Surroundings;
  readonly outer: Neighbours | undefined;
}

/** The manifests of secrets that a name in a directory stands for, as paths from that directory. */
function manifestsAt(prefix: string, name: string): string[] {
  if (!MANIFEST_FOLDER.test(name)) return SECRET_MANIFEST.test(name) ? [name] : [];
  const inner = attempt(() => namesIn(prefix + name)) ?? [];
  return inner.filter((each) => SECRET_MANIFEST.test(each)).map((each) => `${name}/${each}`);
}

function listedBy(prefix: string, names: readonly string[]): Map<string, Skip> {
  const listed = new Map<string, Skip>();
  const textOf = (name: string): string => attempt(() => readTextFile(prefix + name)) ?? '';
  for (const name of names) {
    if (CHECKSUM_LIST.test(name)) {
      const list = name.endsWith('.dist-info') ? `${name}/RECORD` : name;
      const skip = skipOf({ kind: 'vendored', what: `checksummed by ${list}` });
      for (const path of listedIn(textOf(list))) listed.set(prefix + path, skip);
    }
    for (const manifest of manifestsAt(prefix, name)) {
      const skip = skipOf({ kind: 'exactBytes', what: `a secret, as ${manifest} declares` });
      for (const path of secretsDeclaredIn(textOf(manifest)))
        listed.set(joinPath(parentOf(prefix + manifest), path), skip);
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

  /** `unlessTest` is the reason to give if the file is not itself a test. */
  judge(path: string, source: Source | undefined, unlessTest: string | undefined): Skip | undefined {
    const sample = source && sampleOf(nameOf(path), source);
    if (unlessTest && sample && !isTest(sample)) return new Skip(unlessTest, true, 'fixture');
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
    return sample && isSecret(sample, own.surroundings) ? skipOf(SECRET) : undefined;
  }

  private neighboursIn(directory: string): Neighbours {
    let neighbours = this.directories.get(directory);
    if (neighbours === undefined) {
      const names = attempt(() => namesIn(directory))?.filter((name) => TELLING.test(name)) ?? [];
      const isTop = names.includes('.git') || parentOf(directory) === directory;
      const companions = new Set(names.filter((name) => COMPANION.test(name)));
      const outer = isTop ? undefined : this.neighboursIn(parentOf(directory));
      const folders = outer ? [nameOf(directory), ...outer.folders].slice(0, SECRET_FOLDER_REACH) : [];
      const listed = listedBy(prefixOf(directory), names);
      neighbours = { companions, listed, folders, surroundings: surroundingsOf(folders), outer };
      this.directories.set(directory, neighbours);
    }
    return neighbours;
  }
}
