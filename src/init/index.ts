import { fileNameOf } from '../core/base/lint-options.js';
import type { Notices } from '../core/base/notices.js';
import { Pipeline } from '../core/linter/pipeline.js';
import { factsOf } from '../core/source/source-file.js';
import { noticeOf } from '../fs/errors.js';
import { selectOptionsOf } from '../runner/options.js';
import { readFile } from '../runner/read.js';
import { Selector } from '../walk/walker.js';
import { inferConfig, kindOf } from './infer-config.js';
import { type Habits, habitsOf } from './inferred-style.js';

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
