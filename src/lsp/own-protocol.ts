// What trimline adds to the protocol, for a client that asks for it. The VS Code extension is built from this file too.
// Released servers and clients meet in any pairing, so a name here keeps its meaning.

/** A client's `capabilities.experimental.trimline`. */
export interface ClientExtras {
  /** It wants a `Status` after each document's diagnostics. */
  readonly status?: boolean;
  /**
   * Its command that takes a document's URI and an `EditorEnding`. A client that names one sends the endings that it
   * would save.
   */
  readonly setEndingCommand?: string;
}

/** The server's `capabilities.experimental.trimline`. */
export const SERVER_EXTRAS = { status: true, setEndingCommand: true } as const;

export const FIX_ALL = 'source.fixAll.trimline';
export const STATUS_NOTIFICATION = 'trimline/status';

export type EditorEnding = 'lf' | 'crlf';

export type Treatment =
  { readonly state: 'checked' } | { readonly state: 'leftAlone' | 'broken'; readonly reason: string };

export type Status = Treatment & {
  readonly uri: string;
  /** The command line judges the document alike when it runs in this folder. */
  readonly root?: string;
  /** The saved file has several kinds of ending, or a lone CR. An editor may hide that, and lose it on save. */
  readonly hasMixedEndings: boolean;
};
