import { CHECKER_CONFIG_NAMES } from '../config/checker-config.js';
import { FORMATTER_LIST } from './foreign/table.js';
import { BASELINE_NAME } from './skip-list.js';

/** The files that bear on all below their directory. */
export const CONFIG_NAMES = [
  '.editorconfig',
  '.gitignore',
  '.gitattributes',
  FORMATTER_LIST,
  BASELINE_NAME,
  ...CHECKER_CONFIG_NAMES,
];
