import { Skip } from '../../core/base/skip.js';
import type { Source } from '../../core/base/source.js';
import { countControls } from '../../core/simd/index.js';
import { attempt } from '../../fs/errors.js';
import { nameOf, parentOf, prefixOf } from '../../fs/paths.js';
import { readTextFile } from '../../fs/text-file.js';
import { namesIn } from '../listing.js';
import { skipOf } from './claim.js';
import { BY_CONTENT, CHECKSUM_LIST, OUTPUT_SUFFIXES, type Sample, SIGNATURE_SUFFIXES } from './markers.js';

/** Enough for a licence and the marker after it. */
const HEAD_SIZE = 8192;
const TAIL_SIZE = 4096;

const SIGNATURES = SIGNATURE_SUFFIXES.split(' ');
const OUTPUTS = OUTPUT_SUFFIXES.split(' ');
const COMPANION = new RegExp(`(?:${[...SIGNATURES, ...OUTPUTS].join('|').replaceAll('.', '\\.')})$`);
/** One test, since a directory may hold thousands of names and seldom any of these. */
const TELLING = new RegExp(`^\\.git$|${COMPANION.source}|${CHECKSUM_LIST.source}`, 'i');

function sampleOf(name: string, source: Source): Sample {
  let head: string | undefined;
  let tail = '';
  let controls = 0;
  for (const chunk of source.chunks()) {
    if (head === undefined) controls = countControls(chunk.subarray(0, HEAD_SIZE));
    head ??= chunk.toString('latin1', 0, HEAD_SIZE);
    tail = (tail + chunk.toString('latin1', Math.max(0, chunk.length - TAIL_SIZE))).slice(-TAIL_SIZE);
  }
  const text = (head ?? '').replaceAll('\0', '');
  const isNarrow = text.length === head?.length && !/^(?:\xff\xfe|\xfe\xff)/.test(text);
  return {
    name,
    head: text.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, ''),
    tail: tail.replaceAll('\0', ''),
    controls: isNarrow ? controls : 0,
  };
}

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
  /** The name of the list that holds each path's checksum. */
  readonly checksummed: ReadonlyMap<string, string>;
  readonly outer: Neighbours | undefined;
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

  /** `unlessScript` is the reason to give if the file has no shebang. */
  judge(path: string, source: Source | undefined, unlessScript: string | undefined): Skip | undefined {
    const sample = source && sampleOf(nameOf(path), source);
    if (unlessScript && sample?.head.startsWith('#!') === false) return new Skip(unlessScript, true, 'fixture');
    const row = sample && BY_CONTENT.find(({ matches }) => matches(sample));
    return row ? skipOf(row) : this.byNeighbours(path);
  }

  private byNeighbours(path: string): Skip | undefined {
    const own = this.neighboursIn(parentOf(path));
    const skip = own.companions.size > 0 ? byCompanion(nameOf(path), own.companions) : undefined;
    if (skip) return skip;
    for (let at: Neighbours | undefined = own; at; at = at.outer) {
      const list = at.checksummed.get(path);
      if (list) return skipOf({ kind: 'vendored', what: `checksummed by ${list}` });
    }
    return undefined;
  }

  private neighboursIn(directory: string): Neighbours {
    let neighbours = this.directories.get(directory);
    if (neighbours === undefined) {
      const prefix = prefixOf(directory);
      const names = attempt(() => namesIn(directory))?.filter((name) => TELLING.test(name)) ?? [];
      const checksummed = new Map<string, string>();
      for (const name of names) {
        if (!CHECKSUM_LIST.test(name)) continue;
        const list = name.endsWith('.dist-info') ? `${name}/RECORD` : name;
        const text = attempt(() => readTextFile(prefix + list));
        for (const listed of listedIn(text ?? '')) checksummed.set(prefix + listed, list);
      }
      const isTop = names.includes('.git') || parentOf(directory) === directory;
      const companions = new Set(names.filter((name) => COMPANION.test(name)));
      neighbours = { companions, checksummed, outer: isTop ? undefined : this.neighboursIn(parentOf(directory)) };
      this.directories.set(directory, neighbours);
    }
    return neighbours;
  }
}
