// Filled in by the build.

declare const TRIMLINE_VERSION: string;
declare const TRIMLINE_BUILD_ID: string;
declare const trimlineBundle: () => void;

export const VERSION = TRIMLINE_VERSION;

/** A hash of the source, so that a cache never outlives the rules that filled it. */
export const BUILD_ID = TRIMLINE_BUILD_ID;

/** The build wraps the bundle in a function, whose text a worker is given: no file has to be found. */
export const bundleSource = (): string => trimlineBundle.toString();
