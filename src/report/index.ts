// One file a format. A reporter is a function of a run's results, and is evaluated only when it is chosen.

import type { Reporter } from './reporter.js';

const REPORTERS = {
  text: (): Reporter => (require('./formats/text.js') as typeof import('./formats/text.js')).text,
  json: (): Reporter => (require('./formats/json.js') as typeof import('./formats/json.js')).json,
  gcc: (): Reporter => (require('./formats/gcc.js') as typeof import('./formats/gcc.js')).gcc,
  github: (): Reporter => (require('./formats/github.js') as typeof import('./formats/github.js')).github,
  gitlab: (): Reporter => (require('./formats/gitlab.js') as typeof import('./formats/gitlab.js')).gitlab,
  sarif: (): Reporter => (require('./formats/sarif.js') as typeof import('./formats/sarif.js')).sarif,
  junit: (): Reporter => (require('./formats/junit.js') as typeof import('./formats/junit.js')).junit,
  checkstyle: (): Reporter =>
    (require('./formats/checkstyle.js') as typeof import('./formats/checkstyle.js')).checkstyle,
};

export type Format = keyof typeof REPORTERS;

export const FORMATS = Object.keys(REPORTERS) as readonly Format[];

export const reporterFor = (format: Format): Reporter => REPORTERS[format]();
