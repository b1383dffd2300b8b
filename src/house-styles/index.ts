// House styles: opt-in rules that judge a file as a whole. Nothing here is evaluated unless one of their properties
// is on. Each is a function from text to text, which `asRule` makes an ordinary rule.

import path from 'node:path';
import type { Settings } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import type { Rule } from '../core/rules/rule.js';
import { asRule } from './as-rule.js';
import type { HouseContext, HouseStyle } from './types.js';

const styleguide = (): typeof import('./styleguide/index.js') => require('./styleguide/index.js');
const jbeam = (): typeof import('./jbeam/index.js') => require('./jbeam/index.js');

/** One run's house styles. */
export class HouseStyles {
  private styleguide: HouseStyle | undefined;
  private jbeam: HouseStyle | undefined;

  constructor(private readonly context: HouseContext) {}

  /** The rules that concern a file, or why a style keeps every rule away from it. */
  rulesFor(file: string, settings: Settings): Rule[] | Skip {
    const native = path.resolve(file);
    const rules: Rule[] = [];
    for (const style of this.stylesFor(settings)) {
      const exclusion = style.excludes?.(native);
      if (exclusion !== undefined) return new Skip(exclusion);
      rules.push(...style.rules.filter((rule) => settings[rule.id] && rule.appliesTo(native)).map(asRule));
    }
    return rules;
  }

  private *stylesFor(settings: Settings): Generator<HouseStyle> {
    if (settings.license_header || settings.include_guard || settings.include_order) {
      this.styleguide ??= styleguide().createStyleguide(this.context);
      yield this.styleguide;
    }
    if (settings.jbeam_format || settings.jbeam_sort_nodes) {
      this.jbeam ??= jbeam().createJbeam();
      yield this.jbeam;
    }
  }
}
