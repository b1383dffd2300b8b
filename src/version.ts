// Filled in by the build.

declare const TRIMLINE_VERSION: string;
declare const TRIMLINE_BUILD_ID: string;
declare const TRIMLINE_LIBRARY_COUNT: number;
declare const trimlineBundle: () => void;
declare const libraryAt: (index: number) => unknown;

export const VERSION = TRIMLINE_VERSION;

/** A hash of the source, so that a cache never outlives the rules that filled it. */
export const BUILD_ID = TRIMLINE_BUILD_ID;

/** The build wraps our code in a function, whose text a worker is given: no file has to be found. */
export const bundleSource = (): string => trimlineBundle.toString();

/** The same for each heavy library. */
export const librarySources = (): string[] =>
  Array.from({ length: TRIMLINE_LIBRARY_COUNT }, (_, index) => String(libraryAt(index)));
