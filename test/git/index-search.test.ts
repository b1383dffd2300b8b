import fs from 'node:fs';
import { expect, test } from 'vitest';
import { areAllCheckedOut } from '../../src/git/index-search.js';
import { repository } from './support.js';

test('the search misses no entry, wherever it lies in an index of several chunks', () => {
  const names = Array.from({ length: 700 }, (_, index) => `${index}${'x'.repeat(150 + (index % 60))}/.gitattributes`);
  const box = repository(Object.fromEntries([...names, 'attributes'].map((name) => [name, ''])));
  const areAll = () => areAllCheckedOut('.gitattributes', box.at('.git/index'), box.at('.git'), box.dir);
  fs.rmSync(box.at('attributes'));
  expect([fs.statSync(box.at('.git/index')).size > 128 * 1024, areAll()]).toEqual([true, true]);
  const missed = names.filter((name) => {
    fs.rmSync(box.at(name));
    const isMissed = areAll();
    box.write({ [name]: '' });
    return isMissed;
  });
  expect(missed).toEqual([]);
});
