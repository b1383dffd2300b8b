import { expect, test } from 'vitest';
import { has } from '../support/platform.js';
import { dirty, sandbox } from '../support/sandbox.js';

const report = (box, format, options = {}) => box.run(['check', '--format', format], options).stdout;

test('the formats of CI services name files from the root of the repository, and the others from here', () => {
  const box = sandbox(dirty('pkg/app/a.txt'));
  box.git('init');
  for (const format of ['github', 'gitlab', 'sarif']) {
    expect(report(box, format, { cwd: 'pkg/app' })).toMatch(/[="]pkg\/app\/a\.txt/);
    expect(report(box, format, { cwd: 'pkg/app' })).toBe(report(box, format));
  }
  for (const format of ['json', 'gcc', 'junit', 'checkstyle'])
    expect(report(box, format, { cwd: 'pkg/app' })).not.toContain('pkg');
});

test.each(['gcc', 'github', 'gitlab', 'sarif', 'junit', 'checkstyle'])('%s says that it lists only 1,000', (format) => {
  expect(report(sandbox({ a: 'x \n'.repeat(1200) }), format)).toContain('(and 200 more in this file, not listed)');
});

test('github annotates ten findings, a file each first, logs the others and ends with the total', () => {
  const [name, escaped] = has('any names') ? ['::c', '%3A%3Ac'] : [',c', '%2Cc'];
  const lines = report(sandbox({ a: 'x \n'.repeat(20), ...dirty('b', name) }), 'github')
    .trimEnd()
    .split('\n');
  const annotated = lines.flatMap((line) => /^::error file=([^,]+)/.exec(line)?.[1] ?? []);
  expect(annotated).toEqual([escaped, ...Array(8).fill('a'), 'b']);
  expect(lines.filter((line) => /^a:\d+:2: trailing/.test(line))).toHaveLength(12);
  expect(lines.slice(-2)).toEqual([
    expect.stringMatching(/^::notice .*10 of 22 findings are annotated/),
    '22 findings in 3 files. Checked 3 files.',
  ]);
});

test('sarif has what code scanning asks for, and no more results than it takes', () => {
  const files = Object.fromEntries(Array.from({ length: 26 }, (_, index) => [`f${index}`, 'x  \n'.repeat(1000)]));
  const [{ results, tool, invocations }] = JSON.parse(report(sandbox(files), 'sarif')).runs;
  expect(results).toHaveLength(25_000);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('25,000 of 26,000');
  expect(results[0].locations[0].physicalLocation.region).toEqual({
    startLine: 1,
    startColumn: 2,
    endLine: 1,
    endColumn: 4,
  });
  expect(Object.keys(results[0].partialFingerprints)).toEqual(['trimlineFindingHash/v1']);
  expect(new Set(results.map(({ partialFingerprints }) => partialFingerprints['trimlineFindingHash/v1'])).size).toBe(
    25_000,
  );
  expect(tool.driver.rules.filter(({ fullDescription, help }) => !fullDescription.text || !help.text)).toEqual([]);
});
