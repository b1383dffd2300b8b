// What only some commands and flags need, each evaluated on first use.

export const completionScripts = (): typeof import('./completion-scripts.js') => require('./completion-scripts.js');
export const explain = (): typeof import('../runner/explain.js') => require('../runner/explain.js');
export const explanation = (): typeof import('../report/explanation.js') => require('../report/explanation.js');
export const hook = (): typeof import('../git/hook.js') => require('../git/hook.js');
export const init = (): typeof import('../init/index.js') => require('../init/index.js');
export const inputs = (): typeof import('./inputs.js') => require('./inputs.js');
export const outputFile = (): typeof import('../fs/output-file.js') => require('../fs/output-file.js');
export const patches = (): typeof import('./patches.js') => require('./patches.js');
export const prompt = (): typeof import('./prompt.js') => require('./prompt.js');
export const reportFile = (): typeof import('./report-file.js') => require('./report-file.js');
export const runner = (): typeof import('../runner/index.js') => require('../runner/index.js');
export const save = (): typeof import('../fs/save.js') => require('../fs/save.js');
export const staging = (): typeof import('../git/staging.js') => require('../git/staging.js');
export const starterRules = (): typeof import('../house-styles/jbeam/starter-rules.js') =>
  require('../house-styles/jbeam/starter-rules.js');
export const summary = (): typeof import('../report/summary.js') => require('../report/summary.js');
export const textFilter = (): typeof import('../runner/text-filter.js') => require('../runner/text-filter.js');
export const undo = (): typeof import('../backup/undo.js') => require('../backup/undo.js');
export const workTree = (): typeof import('../git/work-tree.js') => require('../git/work-tree.js');
export const overview = (): typeof import('../report/overview.js') => require('../report/overview.js');
export const ruleHelp = (): typeof import('../report/rule-help.js') => require('../report/rule-help.js');
export const groupedHelp = (): typeof import('./grouped-help.js') => require('./grouped-help.js');
export const lsp = (): typeof import('../lsp/index.js') => require('../lsp/index.js');
export const initAttributes = (): typeof import('../init/attributes/index.js') =>
  require('../init/attributes/index.js');
export const mergeDriver = (): typeof import('../git/merge-driver.js') => require('../git/merge-driver.js');
export const mergeVersions = (): typeof import('../runner/merge-versions.js') => require('../runner/merge-versions.js');
export const runOptions = (): typeof import('../runner/options.js') => require('../runner/options.js');
export const configFile = (): typeof import('../config/config-file.js') => require('../config/config-file.js');
