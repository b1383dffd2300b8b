import type { Ending } from './bytes.js';

export type Charset = 'utf-8' | 'utf-8-bom' | 'latin1' | 'utf-16le' | 'utf-16be';
export type FileShape = 'ignore' | 'empty' | 'one-line';

/** Validated properties under their `.editorconfig` names. One that is left out is not enforced. */
export interface Settings {
  readonly trim_trailing_whitespace?: boolean;
  readonly insert_final_newline?: boolean;
  readonly end_of_line?: Ending | 'auto' | 'first';
  readonly indent_style?: 'space' | 'tab';
  readonly indent_size?: number | 'tab';
  readonly tab_width?: number;
  readonly max_line_length?: number;
  readonly charset?: Charset;

  readonly ignore?: boolean;
  readonly protect?: boolean;
  readonly source_charset?: string;
  readonly trim_final_blank_lines?: boolean;
  readonly trim_leading_blank_lines?: boolean;
  readonly max_blank_lines?: number;
  readonly empty_files?: FileShape;
  readonly blank_files?: FileShape;
  readonly no_mixed_indent?: boolean;
  readonly strict_indent_size?: boolean;
  readonly indent_alignment?: 'spaces' | 'tabs';
  readonly replace_tabs?: number;
  readonly replace_spaces?: number;
  readonly control_whitespace?: 'ignore' | 'replace' | 'remove';
  readonly no_invisible_characters?: boolean;
  readonly ascii_punctuation?: boolean;
  readonly condense?: 'multi-para' | 'flat-para' | 'single-para' | 'single-line';

  readonly license_header?: boolean;
  readonly include_guard?: boolean;
  readonly include_order?: boolean;
  readonly jbeam_format?: boolean;
  readonly jbeam_sort_nodes?: boolean;
}

export type PropertyName = keyof Settings;

/** The properties that only tune other rules, and so never name a finding. */
type Modifier = 'indent_size' | 'tab_width' | 'ignore' | 'protect' | 'source_charset' | 'indent_alignment';

export type RuleId = Exclude<PropertyName, Modifier>;

/** Settings as a person writes them: either spelling of a name, and values as text or typed. */
export type SettingsInput = Settings | Readonly<Record<string, string | number | boolean | undefined>>;

/** The distance between tab stops, where the settings give one. */
export const tabWidthOf = ({ tab_width, indent_size }: Settings): number | undefined =>
  tab_width ?? (indent_size === 'tab' ? undefined : indent_size);

/** For measuring only: no fix rests on this default. */
export const displayTabWidth = (settings: Settings): number => tabWidthOf(settings) ?? 8;
