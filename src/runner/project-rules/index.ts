// Project rules: checks that need more than one file's bytes. Each is one file in this folder and one entry in the list
// below; `project-rule.ts` says what it is given. They run once all files are done, and `stage/` turns what they report
// into ordinary findings, so that a rule need not know of `--only`, git scopes, directives, the baseline or formats.

import { addToProperties } from '../../core/properties/index.js';
import { gitLineEndings } from './git-line-endings.js';
import type { ProjectRule } from './project-rule.js';

export const PROJECT_RULES: readonly ProjectRule[] = [gitLineEndings];

addToProperties(PROJECT_RULES);
