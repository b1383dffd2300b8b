import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { isWindows } from '../support/platform.js';
import { smallProject } from './support.js';

function pushedProject() {
  const box = smallProject();
  const origin = path.join(box.top, 'origin.git');
  box.git('init', '--bare', origin);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'one'], ['remote', 'add', 'origin', origin]])
    box.git(...args);
  box.git('push', '--set-upstream', 'origin', 'main');
  return {
    ...box,
    origin,
    release: (...args) => box.exec(process.execPath, ['scripts/release/tag.mjs', ...args]),
    warnings: () => box.exec(process.execPath, ['scripts/release/compare-fingerprint.mjs']).stdout,
    state: () => [box.git('show-ref'), box.git('ls-remote', 'origin'), box.git('status', '--porcelain')],
  };
}

describe.skipIf(isWindows)('npm run release', () => {
  test('pushes a tagged commit with the version, the fingerprint and the docs of a published package', () => {
    const box = pushedProject();
    expect(box.release('minor')).toMatchObject({ status: 0, stderr: '' });
    const released = (name) => box.git('-C', box.origin, 'show', `v1.3.0:${name}`);
    expect(box.git('-C', box.origin, 'describe', 'main')).toBe('v1.3.0\n');
    expect(JSON.parse(released('package.json')).version).toBe('1.3.0');
    expect(released('README.md')).toBe('Above.\n\nBelow.\n');
    box.write({ 'dist/main.js': 'ours' });
    expect(box.warnings()).toBe('');
    box.write({ 'dist/main.js': 'another build' });
    expect(box.warnings()).toMatch(/^::warning::/);
  });

  test('keeps a stray file out of the fingerprint', () => {
    const box = pushedProject();
    box.write({ 'src/.DS_Store': 'x', 'dist/main.js': 'ours' });
    expect(box.release().status).toBe(0);
    fs.rmSync(box.at('src/.DS_Store'));
    expect(box.warnings()).toBe('');
  });

  test.each([
    ['uncommitted changes', /Commit or stash/, (box) => box.write({ 'README.md': 'edited' })],
    ['another branch', /Check out main/, (box) => box.git('checkout', '-b', 'other')],
    ['a commit that CI has not seen', /Check out main/, (box) => box.git('commit', '--allow-empty', '-m', 'two')],
    ['a tag that only the remote has', /v1\.2\.3 exists/, (box) => box.git('-C', box.origin, 'tag', 'v1.2.3', 'main')],
    ['a version that starts no workflow', /X\.Y\.Z/, () => {}, '2.0.0-rc.1'],
    [
      'a push that the remote refuses',
      /hook declined/,
      (box) => fs.writeFileSync(path.join(box.origin, 'hooks/pre-receive'), '#!/bin/sh\nexit 1\n', { mode: 0o755 }),
    ],
  ])('stops at %s, and leaves all as it was', (_name, message, arrange, ...args) => {
    const box = pushedProject();
    arrange(box);
    const before = box.state();
    expect(box.release(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(box.state()).toEqual(before);
  });
});
