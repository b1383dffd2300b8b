import { factsOf } from '../core/file-facts.js';
import { type Habits, habitsOf } from '../core/habits.js';
import { fileNameOf } from '../core/job.js';
import type { Notices } from '../core/notices.js';
import { Pipeline } from '../core/pipeline.js';
import { Selector } from '../select/index.js';
import { inferConfig, kindOf } from '../settings/infer.js';
import { noticeOf } from '../store/fs-errors.js';
import { selectOptionsOf } from './options.js';
import { readFile } from './read.js';

const PROBE = { trim_trailing_whitespace: true, insert_final_newline: true };

function readHabits(path: string): Habits | undefined {
  const source = readFile(path, PROBE);
  const file = typeof source === 'string' ? source : factsOf(source, { settings: PROBE, path });
  if (typeof file === 'string') return undefined;
  const { findings } = new Pipeline(file).run();
  return habitsOf(file, new Set(findings.filter(({ fix }) => fix === 'safe').map(({ rule }) => rule)));
}

/** The `.editorconfig` that the tree below `cwd` already follows. */
export function configForTree(cwd: string, notices: Notices): string {
  const filesByKind = new Map<string | undefined, Habits[]>();
  const file = (path: string): void => {
    try {
      const habits = readHabits(path);
      const kind = kindOf(fileNameOf(path));
      if (habits && !filesByKind.get(kind)?.push(habits)) filesByKind.set(kind, [habits]);
    } catch (error) {
      notices.warn(noticeOf(error, path));
    }
  };
  new Selector(selectOptionsOf({ cwd, editorconfig: false }), notices, { file }).select(['.']);
  return inferConfig(filesByKind);
}
