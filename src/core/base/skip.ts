/** Why a file is not the project's to tidy. */
export type ForeignKind = 'fixture' | 'vendored' | 'generated' | 'toolWritten' | 'exactBytes';

/** Why a file is not linted. It is what every step returns in place of its usual answer. */
export class Skip {
  constructor(
    readonly reason: string,
    /** False for what was never chosen, as when `.gitignore` or a flag leaves it out. */
    readonly isCounted: boolean = true,
    readonly kind?: ForeignKind,
  ) {}
}
