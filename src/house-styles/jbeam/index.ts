/**
 * BeamNG's JBeam files. `jbeam_sort_nodes` orders and renames a part's nodes by moving pieces of the source text;
 * `jbeam_format` prints the whole file afresh, as its JBFL rules say. Both parse their own result and compare its
 * values and comments with the input's. Whatever they cannot do is a `SourceError`, which ends here as a finding with no fix.
 */
import type { HouseFile, HouseProblem, HouseStyle, WholeFileRule } from '../types.js';
import { formatJbeam } from './format.js';
import { sortNodes } from './nodes/sort.js';
import { RuleFiles } from './rule-files.js';
import { positionAt, SourceError } from './source.js';

interface Rewrite {
  readonly id: WholeFileRule['id'];
  readonly message: string;
  readonly refusalMessage: string;
  rewrite(file: HouseFile): string;
}

function toRule({ id, message, refusalMessage, rewrite }: Rewrite): WholeFileRule {
  return {
    id,
    appliesTo: (file: string): boolean => /\.jbeam$/i.test(file),
    check(file: HouseFile): HouseProblem | undefined {
      try {
        const text = rewrite(file);
        return text === file.text ? undefined : { message, text };
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        return { message: `${refusalMessage}: ${error.message}`, position: positionAt(file.text, error.offset) };
      }
    },
  };
}

export function createJbeam(): HouseStyle {
  const ruleFiles = new RuleFiles();
  return {
    rules: [
      toRule({
        id: 'jbeam_sort_nodes',
        message: 'nodes are not sorted and numbered by position',
        refusalMessage: 'cannot sort the nodes',
        rewrite: ({ text }: HouseFile): string => sortNodes(text),
      }),
      toRule({
        id: 'jbeam_format',
        message: 'the layout is not what the JBFL rules give',
        refusalMessage: 'cannot format this JBeam',
        rewrite: (file: HouseFile): string => formatJbeam(file.text, ruleFiles.rulesFor(file.path)),
      }),
    ],
  };
}
