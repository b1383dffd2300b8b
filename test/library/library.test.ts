import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import vm from 'node:vm';
import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { consumer, dirty, ROOT, sandbox } from '../support/sandbox.js';

const library = createRequire(import.meta.url)(ROOT);
const LF = { end_of_line: 'lf', trim_trailing_whitespace: true };

test('import and require give the same exports', () => {
  const box = consumer({ 'a.mjs': "console.log(Object.keys(await import('trimline')).sort().join(' '));" });
  const names =
    'EndingConverter InputError check convertEndings convertEndingsInBytes createStream createWebStream fix normalize';
  expect(box.exec(process.execPath, ['a.mjs']).stdout).toBe(`${names}\n`);
  expect(Object.keys(library).sort().join(' ')).toBe(names);
});

test('the declarations serve import and require, and catch a wrong type', () => {
  const use =
    "const output: Uint8Array = normalize('a', { end_of_line: 'lf' }).output;\ncheck(['.'], { jobs: 1 }).then((report) => report.findings[0].line + output.length);\n";
  const source = `import { check, normalize, type Settings } from 'trimline';\n${use}const settings: Settings = { max_blank_lines: 1, tab_width: 2 };\n// @ts-expect-error\ncheck(['.'], { jobs: 'one' });\n`;
  const box = consumer({ 'a.mts': source, 'b.cts': source });
  const options = [
    '--noEmit',
    '--strict',
    '--module',
    'node16',
    '--types',
    'node',
    '--typeRoots',
    path.join(ROOT, 'node_modules/@types'),
  ];
  expect(
    box.exec(process.execPath, [path.join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, 'a.mts', 'b.cts']),
  ).toMatchObject({ status: 0, stdout: '' });
});

test('check and fix report as the commands do, with workers, and the process then ends', () => {
  const names = Array.from({ length: 300 }, (_, index) => `tree/f${index}`);
  const script = `import { check, fix } from 'trimline';
    const options = { cwd: 'tree', jobs: 2 };
    console.log(JSON.stringify([await check(['.', 'nope'], options), await fix('.', options)]));`;
  const box = consumer({ ...dirty(...names), 'a.mjs': script });
  const expected = box.json(['check', '.', 'nope'], { cwd: 'tree' });
  const [checked, fixed] = JSON.parse(box.exec(process.execPath, ['a.mjs']).stdout);
  expect(checked).toEqual({ ...expected, warnings: [], fixed: [] });
  expect([fixed.findings, fixed.fixed.length, box.read('tree/f7')]).toEqual([[], 300, 'x\n']);
  expect(box.run(['undo'], { cwd: 'tree' }).stdout).toContain('300 files');
});

test('bad settings are refused by name', async () => {
  expect(() => library.normalize('a', { end_of_lime: 'lf' })).toThrow(/did you mean end_of_line/);
  expect(() => library.createStream({ replace_tabs: 1, replace_spaces: 1 })).toThrow(library.InputError);
  await expect(library.check('.', { settings: { tab_width: 0 } })).rejects.toThrow(/tab_width/);
});

test('the streams fix more than a window, from a buffer that the caller reuses', async () => {
  const reused = Buffer.alloc(999);
  const text = Buffer.from('é \r\n'.repeat(400_000));
  const expected = 'é\n'.repeat(400_000);
  const stream = library.createStream(LF);
  const output = buffer(stream);
  for (let at = 0; at < text.length; at += reused.length) {
    await new Promise((resolve) => stream.write(reused.subarray(0, text.copy(reused, 0, at)), resolve));
  }
  stream.end();
  expect(String(await output) === expected).toBe(true);
  const web = Readable.toWeb(Readable.from([text.subarray(0, 1), text.subarray(1)])).pipeThrough(
    library.createWebStream(LF),
  );
  expect(String(await buffer(web)) === expected).toBe(true);
});

test('the chunk converter refuses a buffer that is too small', () => {
  expect(() => new library.EndingConverter('crlf').convert(new Uint8Array(2), new Uint8Array(3))).toThrow(/4 needed/);
});

test.each(['trimline', 'trimline/core'])('%s runs in a browser-like runtime', (name) => {
  const box = consumer({
    'page.js': `import { normalize } from '${name}';
      const { output } = normalize(new Uint8Array([0xe9, 32, 13, 10]), { trim_trailing_whitespace: true, end_of_line: 'lf', charset: 'utf-8', source_charset: 'auto' }, { path: 'a.py' });
      globalThis.result = [...output].join();`,
  });
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [box.at('page.js')],
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const page = vm.createContext({});
  vm.runInContext(outputFiles[0].text, page);
  expect(page.result).toBe('195,169,10');
});

test('the bundle runs as the command on its own, anywhere', () => {
  const box = sandbox({ ...dirty('a'), '../trimline.cjs': fs.readFileSync(path.join(ROOT, 'dist/trimline.cjs')) });
  expect(box.exec(process.execPath, ['../trimline.cjs', 'check'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('a:1:2'),
  });
});
