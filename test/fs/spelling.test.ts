import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { spelledOnDisk } from '../../src/fs/spelling.js';
import { has, needs } from '../support/platform.js';
import { dirty, sandbox } from '../support/sandbox.js';

/** Makes the calls find a name in any letter case, as those of macOS do. */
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

test.each([
  ['VENDOR/read.ME', 'Vendor/Read.me'],
  ['vendor/NEW/*.C', 'Vendor/NEW/*.C'],
  ['LINK/read.me', 'Link/Read.me'],
  ['link', 'Link'],
])('%s is spelled %s', (typed, spelled) => {
  const box = sandbox(dirty('Vendor/Read.me'));
  if (/^link/i.test(typed)) box.symlink('Vendor', 'Link');
  if (has('case in names')) ignoreCase();
  expect(spelledOnDisk(box.at(typed))).toBe(box.at(spelled));
});

test('where case matters, a missing name does not become its neighbour', () => {
  needs('case in names');
  const box = sandbox(dirty('a'));
  expect(spelledOnDisk(box.at('A'))).toBe(box.at('A'));
});
