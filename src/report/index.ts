// One file a format. A reporter is a function of a run's results, and is evaluated only when it is chosen.

import type { Colors } from 'picocolors/types.js';
import type { RunResult } from '../run/results.js';

export interface ReportContext {
  readonly write: (text: string) => void;
  readonly colors: Colors;
  readonly didFix: boolean;
  readonly isUnsafe: boolean;
  readonly isVerbose: boolean;
  /** How this user starts trimline, such as `npx trimline`. */
  readonly command: string;
  /** The command and arguments that repair what this run found. */
  readonly fixCommand: string;
}

export type Reporter = (result: RunResult, context: ReportContext) => void;

const REPORTERS = {
  text: (): Reporter => (require('./text.js') as typeof import('./text.js')).text,
  json: (): Reporter => (require('./json.js') as typeof import('./json.js')).json,
  gcc: (): Reporter => (require('./gcc.js') as typeof import('./gcc.js')).gcc,
  github: (): Reporter => (require('./github.js') as typeof import('./github.js')).github,
  gitlab: (): Reporter => (require('./gitlab.js') as typeof import('./gitlab.js')).gitlab,
  sarif: (): Reporter => (require('./sarif.js') as typeof import('./sarif.js')).sarif,
  junit: (): Reporter => (require('./junit.js') as typeof import('./junit.js')).junit,
  checkstyle: (): Reporter => (require('./checkstyle.js') as typeof import('./checkstyle.js')).checkstyle,
};

export type Format = keyof typeof REPORTERS;

export const FORMATS = Object.keys(REPORTERS) as readonly Format[];

export const reporterFor = (format: Format): Reporter => REPORTERS[format]();
