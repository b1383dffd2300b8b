export type Charset = 'utf-8' | 'utf-8-bom' | 'latin1' | 'utf-16le' | 'utf-16be';
export type FileShape = 'ignore' | 'empty' | 'one-line';

/** The properties that only tune the rules, and so never name a finding. */
export interface Modifiers {
  readonly indent_size?: number | 'tab';
  readonly tab_width?: number;
  readonly ignore?: boolean;
  readonly protect?: boolean;
  readonly language?: string;
  readonly source_charset?: string;
  readonly indent_alignment?: 'spaces' | 'tabs';
  readonly allow_long_urls?: boolean;
  readonly broken_files?: 'warn' | 'error' | 'off';
  /** Rules, between commas. */
  readonly warn_only?: string;
  /** Kinds of unsafe fix, between commas. */
  readonly allow_fixes?: string;
}

/**
 * Validated properties under their `.editorconfig` names. One that is left out is not enforced. Each rule adds its own
 * property to this interface, from its own file.
 */
export interface Settings extends Modifiers {}

/** The encoding that git's `working-tree-encoding` names. */
export interface WorkingEncoding {
  /** As it is written there. */
  readonly name: string;
  /** Left out for an encoding that extends ASCII. */
  readonly family?: 'utf-16' | 'utf-32';
  /** `le` or `be`. Left out where a BOM tells. */
  readonly order?: string;
  /** The text may come from an editor, and is then UTF-8. */
  readonly mayBeDecoded?: boolean;
}

export type GitEnding = 'lf' | 'crlf';

/** Git stores a file with LF, and checks it out with `checkout`. */
export interface Conversion {
  /** It leaves alone a file that looks binary, and one that is stored with CRLF already. */
  readonly isAuto: boolean;
  /** On this machine. */
  readonly checkout: GitEnding;
  /** With `eol` all clones are alike. With `text` they all store LF, and `config` speaks for this machine alone. */
  readonly setBy: 'eol' | 'text' | 'config';
  /** For messages: the attribute or the setting. */
  readonly cause: string;
}

/** A file's settings as the readers of its bytes get them: with what git and the config say beyond the properties. */
export interface FileSettings extends Settings {
  readonly workingEncoding?: WorkingEncoding;
  /** The properties that come from a section which names no type, such as `[*]`, and so yield to a type's needs. */
  readonly broad?: readonly PropertyName[];
  /** Left out where git converts nothing. */
  readonly conversion?: Conversion;
}

/** For the same file's text once it is decoded, as its blob is. */
export const whenDecoded = (settings: FileSettings): FileSettings =>
  settings.workingEncoding ? { ...settings, workingEncoding: undefined } : settings;

export type PropertyName = keyof Settings;

export type RuleId = Exclude<PropertyName, keyof Modifiers>;

/** Settings as a person writes them: either spelling of a name, and values as text or typed. */
export type SettingsInput = Settings | Readonly<Record<string, string | number | boolean | undefined>>;

/** What a property is for, and the values that it takes. */
export interface Property {
  readonly summary: string;
  readonly words?: readonly string[];
  readonly range?: readonly [number, number];
  /** Also takes the name of an encoding. */
  readonly takesEncoding?: boolean;
  /** Also takes the name of a described language. */
  readonly takesLanguage?: boolean;
  /** It takes any number of these, between commas. */
  readonly list?: { readonly of: string; readonly items: () => readonly string[] };
  /** It is on wherever the settings do not say `false`. */
  readonly isOnByDefault?: boolean;
}

export const BOOLEAN: readonly string[] = ['true', 'false'];

/** The items of a property that takes a list, once it is validated. */
export const listOf = (value: string | undefined): string[] => value?.split(', ') ?? [];

export const PREFIX = 'trimline_';

/** A key as the table of properties spells it. */
export const unprefixed = (key: string): string => key.toLowerCase().replace(/^trimline_/, '');

/** The distance between tab stops, where the settings give one. */
export const tabWidthOf = ({ tab_width, indent_size }: Settings): number | undefined =>
  tab_width ?? (indent_size === 'tab' ? undefined : indent_size);

/** For measuring only: no fix rests on this default. */
export const displayTabWidth = (settings: Settings): number => tabWidthOf(settings) ?? 8;
