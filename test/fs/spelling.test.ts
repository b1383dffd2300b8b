import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { spelledOnDisk } from '../../src/fs/spelling.js';
import { dirty, isWindows, sandbox } from '../support/sandbox.js';

/** Makes the calls find a name in any letter case, as those of macOS do. test/windows has the real thing. */
function ignoreCase() {
  const { readdirSync } = fs;
  const found = (file) => {
    if (path.dirname(file) === file) return file;
    const parent = found(path.dirname(file));
    const name = readdirSync(parent).find((each) => each.toLowerCase() === path.basename(file).toLowerCase());
    return path.join(parent, name ?? path.basename(file));
  };
  for (const [owner, name] of [
    [fs, 'lstatSync'],
    [fs, 'readdirSync'],
    [fs.realpathSync, 'native'],
  ]) {
    const call = owner[name];
    vi.spyOn(owner, name).mockImplementation((file, options) => call(found(file), options));
  }
  onTestFinished(() => vi.restoreAllMocks());
}

test.skipIf(isWindows).each([
  ['VENDOR/read.ME', 'Vendor/Read.me'],
  ['vendor/NEW/*.C', 'Vendor/NEW/*.C'],
  ['LINK/read.me', 'Link/Read.me'],
  ['link', 'Link'],
])('%s is spelled %s', (typed, spelled) => {
  const box = sandbox(dirty('Vendor/Read.me'));
  fs.symlinkSync('Vendor', box.at('Link'));
  ignoreCase();
  expect(spelledOnDisk(box.at(typed))).toBe(box.at(spelled));
});

test.runIf(process.platform === 'linux')('where case matters, a missing name does not become its neighbour', () => {
  const box = sandbox(dirty('a'));
  expect(spelledOnDisk(box.at('A'))).toBe(box.at('A'));
});
