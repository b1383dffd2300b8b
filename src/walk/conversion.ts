// Gathers what the model of git's conversion needs to know of a file: its attributes and its repository's config.

import type { Conversion } from '../core/base/settings.js';
import { conversionOf, type GitTerms } from '../core/git/conversion.js';
import { NATIVE_ENDING } from '../fs/paths.js';
import { isTrue } from '../git/config.js';
import type { WorkTree } from '../git/work-tree.js';
import type { Attributes } from './attributes/index.js';

function configuredTerms({ config }: WorkTree): GitTerms {
  const autocrlf = config.get('core.autocrlf');
  const coreEol = config.get('core.eol')?.toLowerCase();
  return {
    autocrlf: autocrlf?.toLowerCase() === 'input' ? 'input' : isTrue(autocrlf),
    coreEol: coreEol === 'lf' || coreEol === 'crlf' ? coreEol : NATIVE_ENDING,
  };
}

/** The conversions in one repository, or outside any, where nothing but an `eol` counts. */
export class Conversions {
  private readonly known = new Map<Attributes, Conversion | undefined>();

  constructor(private readonly repository: WorkTree | undefined) {}

  of(attributes: Attributes): Conversion | undefined {
    const { known, repository } = this;
    if (known.has(attributes)) return known.get(attributes);
    const terms = { text: attributes.text?.value, eol: attributes.eol?.value };
    const conversion = conversionOf({ ...terms, ...(repository && configuredTerms(repository)) });
    known.set(attributes, repository || conversion?.setBy === 'eol' ? conversion : undefined);
    return known.get(attributes);
  }
}
