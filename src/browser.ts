// `trimline/core`: the part of the library that needs no file system.

export type {
  Ending,
  FileEdit,
  Finding,
  FixKind,
  Normalized,
  NormalizeOptions,
  RuleId,
  Settings,
  SettingsInput,
  UnsafeKind,
} from './core/index.js';
export {
  convertEndings,
  convertEndingsInBytes,
  createWebStream,
  EndingConverter,
  InputError,
  normalize,
} from './core/index.js';
