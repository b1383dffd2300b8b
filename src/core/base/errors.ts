/** A fault in what the user gave us. It is shown as one line, never with a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    /** The file at fault, absolute, when it is not the file being processed. */
    readonly path?: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
