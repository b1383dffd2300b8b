/** What a type's readers need of its bytes. The rules for broken files know nothing of a language but this. */

/** Picks some of a type's files. */
export interface Condition {
  readonly name?: RegExp;
  /** Searched for in the text, whose characters are its bytes. */
  readonly text?: RegExp;
  readonly unlessName?: RegExp;
  readonly unlessText?: RegExp;
}

/** A way in which readers fail, perhaps only for some of the type's files. */
export interface Failure extends Condition {
  /** The consequence, as in "javac stops at an illegal character". */
  readonly fails: string;
}

export interface Utf8Need extends Failure {
  /** Other bytes do no harm in comments, or in strings either. Left out, they do harm anywhere. */
  readonly only?: 'outsideComments' | 'inCode';
  /** The file may name another encoding. */
  readonly isDeclarable?: boolean;
}

export interface Continuation {
  readonly marker: '\\' | '`' | '^';
  readonly fails: string;
  /** The marker also escapes a space, so what stands around the line must show that it was to go on. */
  readonly escapesSpace?: boolean;
  /** Matches a line on which the blanks do no harm. */
  readonly harmlessIn?: RegExp;
  /** It continues any line but a comment, whatever quotes are open. */
  readonly ignoresQuotes?: boolean;
}

export interface Strays {
  /** The `Oddity`s that the readers do not take for what they look like. */
  readonly rejects: number;
  readonly fails: string;
  /** Where they do harm, if not in all code: at the start of a line, or where the scanner says. */
  readonly only?: 'lineStart' | 'scanner';
  /** Its words may hold any character, so an escape character or a dash may be meant. */
  readonly hasBareWords?: boolean;
  /** Its values have no quotes, and are split into words. */
  readonly hasWordsInValues?: boolean;
  /** It has a preprocessor, which skips `#if 0` and takes the rest of some directives as text. */
  readonly hasDirectives?: boolean;
}

/** Characters that the format allows nowhere, not even in a string. */
export interface Forbidden extends Omit<Failure, 'text' | 'unlessText'> {
  /** Global, and over the text's bytes. */
  readonly pattern: RegExp;
  /** A string may not hold a tab either. */
  readonly includesTabs?: boolean;
  readonly exceptInComments?: boolean;
}

export interface Needs {
  /** With an ending other than `needsEnding`. `inCode`: a CR in a comment or a value does no harm. */
  readonly ending?: Failure & { readonly only?: 'inCode' };
  readonly noBom?: Failure;
  readonly noUtf16?: Failure;
  readonly utf8?: Utf8Need;
  /** Without a BOM, UTF-8 is read in the system's code page, where parts of some characters are quotes. */
  readonly bom?: Failure;
  readonly continuation?: Continuation;
  /** The kind of its heredocs, whose terminator must stand alone. */
  readonly heredocs?: 'shell' | 'ruby' | 'powershell';
  /** What its scanner checks in the indentation. */
  readonly indentation?: 'noTabs' | 'consistentTabs' | 'recipeTabs';
  /** The files that this check fits, if not all: those that meet one of these. */
  readonly indentationIn?: readonly Condition[];
  readonly strays?: Strays;
  readonly forbids?: Forbidden;
  /** Text outside its tags is printed. */
  readonly printsOutsideTags?: boolean;
}
