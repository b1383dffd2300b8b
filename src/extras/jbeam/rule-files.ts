import os from 'node:os';
import path from 'node:path';
import { InputError } from '../../core/errors.js';
import { readTextFile } from '../../store/text-file.js';
import { parseJbfl } from './jbfl.js';
import type { RuleSet } from './rule-set.js';
import { positionAt, Refusal } from './source.js';
import { STARTER_RULES } from './starter-rules.js';

function userRulesPath(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  const configured = XDG_CONFIG_HOME || (process.platform === 'win32' ? APPDATA : undefined);
  return path.resolve(configured || path.join(os.homedir(), '.config'), 'jbeam_edit', 'rules.jbfl');
}

function readRules(file: string): RuleSet | undefined {
  const text = readTextFile(file);
  if (text === undefined) return undefined;
  try {
    return parseJbfl(text);
  } catch (error) {
    if (error instanceof Refusal) throw new InputError(error.message, file, positionAt(text, error.offset).line);
    throw error;
  }
}

/** Finds the rules for a directory: the nearest rule file, else the user's, else the built-in ones. */
export class RuleFiles {
  private readonly byDirectory = new Map<string, RuleSet>();

  rulesFor(directory: string): RuleSet {
    const rules =
      this.byDirectory.get(directory) ??
      readRules(path.join(directory, '.jbeam_edit.jbfl')) ??
      this.rulesAbove(directory);
    this.byDirectory.set(directory, rules);
    return rules;
  }

  private rulesAbove(directory: string): RuleSet {
    const parent = path.dirname(directory);
    if (parent !== directory) return this.rulesFor(parent);
    return readRules(userRulesPath()) ?? parseJbfl(STARTER_RULES.minimal);
  }
}
