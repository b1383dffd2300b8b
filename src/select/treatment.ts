import type { Range } from '../core/bytes.js';
import type { Notices } from '../core/notices.js';
import { usesHouseStyle } from '../core/properties.js';
import { type Screen, screenOf } from '../core/screen.js';
import type { RuleId, Settings } from '../core/settings.js';
import { isTrue } from '../git/config.js';
import type { Repository } from '../git/repository.js';
import type { Resolved } from '../settings/index.js';
import { NATIVE_ENDING } from '../store/paths.js';
import type { Attributes } from './gitattributes.js';

/** How a selected file is judged. Files that are treated alike share one object. */
export interface Treatment {
  readonly settings: Settings;
  readonly usesHouseStyle: boolean;
  readonly screen: Screen | undefined;
  readonly muted?: readonly RuleId[];
  readonly changedLines?: readonly Range[];
  /** The git setting under which this file has LF in the repository and CRLF in the work tree. */
  readonly convertedBy?: string;
}

function conversionOf({ text, eol }: Attributes, repository: Repository | undefined): string | undefined {
  if (eol?.value === 'lf') return undefined;
  if (eol?.value === 'crlf') return 'eol=crlf';
  if (repository === undefined) return undefined;
  const autocrlf = repository.config.get('autocrlf');
  if (autocrlf !== undefined && isTrue(autocrlf)) return 'core.autocrlf';
  if (!text?.value || autocrlf?.toLowerCase() === 'input') return undefined;
  const ending = repository.config.get('eol')?.toLowerCase() ?? 'native';
  return (ending === 'native' ? NATIVE_ENDING : ending) === 'crlf' ? `${text.text} with core.eol` : undefined;
}

/** Adds what git does with a file's endings to its settings. */
export class Treatments {
  private readonly shared = new Map<Resolved, Map<string, Treatment>>();

  constructor(
    private readonly notices: Notices,
    private readonly show: (path: string) => string,
  ) {}

  of(path: string, resolved: Resolved, attributes: Attributes, repository: Repository | undefined): Treatment {
    const wanted = resolved.settings.end_of_line;
    if (wanted === undefined) return this.share(resolved, '');
    const { eol, text } = attributes;
    if (
      (eol?.value === 'lf' || eol?.value === 'crlf') &&
      eol.value !== wanted &&
      wanted !== 'auto' &&
      wanted !== 'first'
    ) {
      const origin = resolved.origins.get('end_of_line');
      const where = origin?.kind === 'section' ? `in ${this.show(origin.path)}:${origin.line}` : 'on the command line';
      const message = `eol=${eol.value} contradicts end_of_line = ${wanted} ${where}, so these files keep their endings`;
      this.notices.warn({ path: eol.source, line: eol.line, message });
      return this.share(resolved, 'contradicted');
    }
    const conversion = conversionOf(attributes, repository);
    const isAutomatic = text?.value !== true && (text?.value === 'auto' || eol === undefined);
    const isExempt = conversion !== undefined && isAutomatic && repository?.isStoredWithCr(path);
    return this.share(resolved, (!isExempt && conversion) || '');
  }

  private share(resolved: Resolved, variant: string): Treatment {
    const variants = this.shared.get(resolved) ?? new Map<string, Treatment>();
    let treatment = variants.get(variant);
    if (treatment === undefined) {
      const { settings } = resolved;
      const isContradicted = variant === 'contradicted';
      treatment = {
        settings,
        usesHouseStyle: usesHouseStyle(settings),
        screen: screenOf(settings),
        muted: isContradicted ? ['end_of_line'] : undefined,
        convertedBy: isContradicted || variant === '' ? undefined : variant,
      };
      this.shared.set(resolved, variants.set(variant, treatment));
    }
    return treatment;
  }
}
