import path from 'node:path';
import { InputError } from '../../core/base/errors.js';
import { attempt } from '../../fs/errors.js';
import { userDirectory } from '../../fs/paths.js';
import { readTextFile } from '../../fs/text-file.js';
import { UpwardSearch } from '../lookup.js';
import { parseJbfl } from './jbfl.js';
import type { RuleSet } from './rule-set.js';
import { positionAt, SourceError } from './source.js';
import { STARTER_RULES } from './starter-rules.js';

function readRules(file: string): RuleSet | undefined {
  const text = readTextFile(file);
  if (text === undefined) return undefined;
  try {
    return parseJbfl(text);
  } catch (error) {
    if (error instanceof SourceError) throw new InputError(error.message, file, positionAt(text, error.offset).line);
    throw error;
  }
}

/** Finds the rules for a file: the nearest rule file, else the user's, else the built-in ones. */
export class RuleFiles {
  private readonly nearest = new UpwardSearch((directory) => readRules(path.join(directory, '.jbeam_edit.jbfl')));
  private fallback: RuleSet | undefined;

  rulesFor(file: string): RuleSet {
    const nearest = this.nearest.forFile(file);
    if (nearest) return nearest;
    const directory = attempt(() => userDirectory('XDG_CONFIG_HOME', '.config', 'APPDATA'));
    this.fallback ??=
      (directory ? readRules(`${directory}/jbeam_edit/rules.jbfl`) : undefined) ?? parseJbfl(STARTER_RULES.minimal);
    return this.fallback;
  }
}
