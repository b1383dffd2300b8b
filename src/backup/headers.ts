// The headers of a pack's records, as every release has written them.

import {
  isAbsolutePath,
  isCount,
  isFlag,
  isObject,
  isText,
  matching,
  optional,
  parseStored,
  shaped,
  type Test,
} from './stored-json.js';

interface Saved {
  /** Absolute. */
  readonly path: string;
  readonly size: number;
  /** SHA-256 of the content that follows. */
  readonly before: string;
}

export interface SavedFile extends Saved {
  readonly kind: 'file';
  /** SHA-256 of what the fix wrote. */
  readonly after: string;
  readonly mode: number;
  /** The first release recorded no owner. */
  readonly uid?: number;
  readonly gid?: number;
  /** It was rewritten in place. */
  readonly inPlace?: boolean;
  /** It is not torn unless a `writing` record says so. For the first release, `inPlace` alone said that. */
  readonly announced?: boolean;
}

export interface SavedBlob extends Saved {
  readonly kind: 'blob';
  /** The work tree whose index held it. */
  readonly root: string;
  readonly beforeId: string;
  readonly afterId: string;
  /** `GIT_INDEX_FILE`, where that was set. */
  readonly index?: string;
}

/**
 * `void` and `void-blob`: the file or the index entry was saved, and then not changed after all. The others are of
 * earlier releases. `writing` and `written`: its rewrite in place begins, and is complete. `draft`: a temporary file
 * may lie beside it.
 */
export interface Remark {
  readonly kind: 'draft' | 'writing' | 'written' | 'void' | 'void-blob';
  readonly path: string;
  readonly size: 0;
}

export type Header = SavedFile | SavedBlob | Remark;

const isSha256 = matching(/^[0-9a-f]{64}$/);
const isObjectId = matching(/^[0-9a-f]{40}([0-9a-f]{24})?$/);
/** `kind` has chosen the shape already. */
const PLACED = { kind: (): boolean => true, path: isAbsolutePath, size: isCount };
const isRemark = shaped<Remark>({ ...PLACED, size: (size) => size === 0 });

const TESTS: Readonly<Record<Header['kind'], Test>> = {
  file: shaped<SavedFile>({
    ...PLACED,
    before: isSha256,
    after: isSha256,
    mode: isCount,
    uid: optional(Number.isInteger),
    gid: optional(Number.isInteger),
    inPlace: optional(isFlag),
    announced: optional(isFlag),
  }),
  blob: shaped<SavedBlob>({
    ...PLACED,
    before: isSha256,
    root: isAbsolutePath,
    beforeId: isObjectId,
    afterId: isObjectId,
    index: optional(isText),
  }),
  draft: isRemark,
  writing: isRemark,
  written: isRemark,
  void: isRemark,
  'void-blob': isRemark,
};

const isHeader: Test = (value): boolean =>
  isObject(value) && Object.entries(TESTS).some(([kind, test]) => value.kind === kind && test(value));

/** Undefined for a damaged one. */
export const parseHeader = (json: string): Header | undefined => parseStored(json, isHeader);
