import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runAction } from '../scripts/support/action-runner.mjs';
import { isWindows } from './support/platform.js';
import { dirty, ROOT, sandbox } from './support/sandbox.js';

const step = (box, inputs) => runAction({ actionPath: ROOT, workspace: box.dir, temp: box.home, env: box.env, inputs });
const annotated = ({ log }) => [...log.matchAll(/^::error file=(.*?),/gm)].map(([, file]) => file);

describe.skipIf(isWindows)('action.yml', () => {
  test('annotates findings from the root of the repository, sums them up, and fails', () => {
    const box = sandbox(dirty('app/a.txt', 'b.txt'));
    box.git('init');
    const result = step(box, { 'working-directory': 'app' });
    expect([result.status, annotated(result)]).toEqual([1, ['app/a.txt']]);
    expect(result.summary).toMatch(/^### trimline\n.*trim_trailing_whitespace.*1 finding/s);
  });

  test.each([
    ['', 'trimline fix'],
    ['a.txt', 'trimline fix a.txt'],
    ['-b.txt', 'trimline fix -- -b.txt'],
  ])('for the paths %j it suggests %s', (paths, command) => {
    expect(step(sandbox(dirty('a.txt', '-b.txt')), { paths }).summary).toContain(`run ${command}\n`);
  });

  test('passes a clean project', () => {
    expect(step(sandbox({ 'a.txt': 'a\n' }))).toMatchObject({
      status: 0,
      summary: expect.stringContaining('No findings'),
    });
  });

  test('takes a revision and more arguments', () => {
    const box = sandbox(dirty('old.txt'));
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'one']]) box.git(...args);
    box.write(dirty('new.txt', 'left out.txt'));
    box.git('add', '.');
    const result = step(box, { since: 'HEAD', args: '--exclude=left out.txt\n--exit-zero\n' });
    expect([result.status, annotated(result)]).toEqual([0, ['new.txt']]);
  });

  test('takes a policy', () => {
    const box = sandbox({ 'a.txt': 'long\n', '../our policy': '[*]\nmax_line_length = 3\n' });
    const result = step(box, { config: '../our policy' });
    expect([result.status, annotated(result)]).toEqual([1, ['a.txt']]);
  });

  test('takes inputs as data', () => {
    const names = ['$(touch made)', '--exit-zero', 'a b; "c"'];
    const box = sandbox(dirty(...names, 'other'));
    const result = step(box, { paths: names.join('\n'), args: '--exclude=`touch made`' });
    expect([result.status, annotated(result), fs.existsSync(box.at('made'))]).toEqual([1, names, false]);
  });

  test.each([{ since: '$(touch made)' }, { args: '--nonsense' }, { paths: 'missing' }])(
    'fails for %o, and says why',
    (inputs) => {
      const box = sandbox({ 'a.txt': 'a\n' });
      box.git('init');
      expect(step(box, inputs)).toMatchObject({ status: 2, summary: expect.stringContaining('error: ') });
      expect(fs.existsSync(box.at('made'))).toBe(false);
    },
  );
});
