import { Buffer } from 'node:buffer';

export type Wide = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';
export type Unicode = 'utf-8' | Wide;

export const BOMS: Readonly<Record<Unicode, Buffer>> = {
  // UTF-32LE comes before UTF-16LE, whose mark it begins with.
  'utf-32le': Buffer.from([0xff, 0xfe, 0, 0]),
  'utf-32be': Buffer.from([0, 0, 0xfe, 0xff]),
  'utf-16le': Buffer.from([0xff, 0xfe]),
  'utf-16be': Buffer.from([0xfe, 0xff]),
  'utf-8': Buffer.from([0xef, 0xbb, 0xbf]),
};

export const isWide = (encoding: string): encoding is Wide => /^utf-(16|32)[lb]e$/.test(encoding);

/** The encoding whose byte order mark opens the bytes. */
export function encodingByBom(bytes: Buffer): Unicode | undefined {
  if (bytes[0] > 0 && bytes[0] < 0xef) return undefined;
  return (Object.keys(BOMS) as Unicode[]).find((name) => BOMS[name].equals(bytes.subarray(0, BOMS[name].length)));
}
