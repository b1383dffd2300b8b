import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { has, isLinux, isWindows, needs } from './support/platform.js';
import { CLI, config, dirty, ROOT, sandbox } from './support/sandbox.js';

/** A copy of the package, whose runs say whether V8 was given a code cache, and took it. */
function installation() {
  const box = sandbox({
    ...dirty('a.txt'),
    '../spy.cjs': `const vm = require('node:vm');
      vm.Script = class extends vm.Script {
        constructor(...args) {
          super(...args);
          console.error({ undefined: 'none', true: 'rejected', false: 'used' }[this.cachedDataRejected]);
        }
      };`,
  });
  for (const name of ['bin/trimline.js', 'dist/trimline.cjs', 'dist/trimline.cjs.cache'])
    fs.cpSync(path.join(ROOT, name), box.at(`../${name}`));
  const folder = path.join(box.home, isWindows ? '' : '.cache', 'trimline/code');
  return {
    box,
    folder,
    shipped: box.at('../dist/trimline.cjs.cache'),
    userFiles: () => fs.readdirSync(folder).map((name) => path.join(folder, name)),
    start(args = ['check'], options = {}) {
      const result = box.exec(process.execPath, ['-r', '../spy.cjs', '../bin/trimline.js', ...args], options);
      expect([result.status, result.stdout]).toEqual([1, expect.stringContaining('a.txt:1:2')]);
      return result.stderr.split('\n')[0];
    },
  };
}

const edit = (file, change) => fs.writeFileSync(file, change(fs.readFileSync(file)));

describe('the code cache', () => {
  test('that ships is used by the Node that built it, which then writes nothing', () => {
    const { start, folder } = installation();
    expect([start(), fs.existsSync(folder)]).toEqual(['used', false]);
  });

  test.each([process.version, process.platform, process.arch])('of another %s gives way to one of our own', (part) => {
    const { start, shipped, userFiles } = installation();
    edit(shipped, (bytes) => bytes.fill('x', bytes.lastIndexOf(part), bytes.lastIndexOf(part) + 2));
    expect([start(), start(), userFiles().length]).toEqual(['none', 'used', 1]);
  });

  test('of another build of the same length is not used', () => {
    const { box, start } = installation();
    edit(box.at('../dist/trimline.cjs'), (bytes) => bytes.fill('0', bytes.length - 17, bytes.length - 1));
    expect(start()).toBe('none');
  });

  test('is made anew when it is damaged, cut short or empty', () => {
    const { start, shipped, userFiles } = installation();
    fs.rmSync(shipped);
    start();
    for (const damage of [(bytes) => bytes.fill(7, 5000, 9000), (bytes) => bytes.subarray(0, 9001), () => '']) {
      edit(userFiles()[0], damage);
      expect([start(), start()]).toEqual(['none', 'used']);
    }
  });

  test('still fits after a first run with workers', () => {
    const { box, start, shipped } = installation();
    fs.rmSync(shipped);
    box.write(dirty(...Array.from({ length: 3000 }, (_, index) => `b/${index}`)));
    expect([start(['check', '--jobs', '2']), start()]).toEqual(['none', 'used']);
  });

  // V8 refuses every cache, Node's own too, unless the flags that a large run tunes are exactly back at their defaults.
  test('fits the workers', () => {
    const { box } = installation();
    box.write({
      ...dirty(...Array.from({ length: 200 }, (_, index) => `b/${index}`)),
      '../spy.cjs': `const threads = require('node:worker_threads');
        const { cachedDataVersionTag } = require('node:v8');
        const atStart = cachedDataVersionTag();
        threads.Worker = class extends threads.Worker {
          constructor(...args) {
            console.error(cachedDataVersionTag() === atStart ? 'fits' : 'does not fit');
            super(...args);
          }
        };`,
    });
    const { stderr } = box.exec(process.execPath, ['-r', '../spy.cjs', '../bin/trimline.js', 'check', '--jobs', '2']);
    expect(stderr).toBe('fits\n');
  });

  test('fits a worker that starts before the walk, which tunes V8 itself', () => {
    const { box } = installation();
    box.write({
      ...dirty(...Array.from({ length: 2000 }, (_, index) => `b/${index}`)),
      '../spy.cjs': `const v8 = require('node:v8');
        const { setFlagsFromString, cachedDataVersionTag } = v8;
        const atStart = cachedDataVersionTag();
        v8.setFlagsFromString = (flags) => {
          setFlagsFromString(flags);
          if (cachedDataVersionTag() !== atStart) console.error('does not fit');
        };`,
    });
    box.git('init');
    box.git('add', '.');
    const { stderr } = box.exec(process.execPath, ['-r', '../spy.cjs', '../bin/trimline.js', 'check', '--jobs', '2']);
    expect(stderr).toBe('');
  });

  test('does not pile up', () => {
    const { start, shipped, folder, userFiles } = installation();
    fs.rmSync(shipped);
    fs.mkdirSync(folder, { recursive: true });
    for (let age = 0; age < 20; age++) {
      fs.writeFileSync(path.join(folder, `old-${age}`), '');
      fs.utimesSync(path.join(folder, `old-${age}`), age, age);
    }
    expect([start(), start(), userFiles().length]).toEqual(['none', 'used', 8]);
  });

  test('is done without where it cannot be written', () => {
    const { box, start, shipped } = installation();
    fs.rmSync(shipped);
    expect(start(['check'], { env: { XDG_CACHE_HOME: box.at('a.txt') } })).toBe('none');
  });

  test("in another user's home is neither run nor replaced by root", () => {
    needs('root');
    const { box, start, shipped, userFiles } = installation();
    fs.rmSync(shipped);
    start();
    box.exec('chown', ['-R', '4321', box.home]);
    expect([start(), fs.statSync(userFiles()[0]).uid]).toEqual(['none', 4321]);
  });
});

describe('the libraries in the bundle', () => {
  const latin1 = Buffer.from('Les élèves étaient déjà à côté de la fenêtre.\n', 'latin1');
  const names = Array.from({ length: 3000 }, (_, index) => `b/${index}.txt`);

  test.each([
    ['the command', ['../bin/trimline.js'], (text) => text],
    [
      'the command, once git has given the bundle CRLF',
      ['../bin/trimline.js'],
      (text) => text.replaceAll('\n', '\r\n'),
    ],
    ['the bundle alone', ['../dist/trimline.cjs'], (text) => text],
  ])('reach every thread of %s', (_, script, convert) => {
    const { box } = installation();
    edit(box.at('../dist/trimline.cjs'), (bytes) => convert(bytes.toString()));
    box.write({ '.editorconfig': config('charset=utf-8'), ...Object.fromEntries(names.map((name) => [name, latin1])) });
    const { stdout, stderr } = box.exec(process.execPath, [...script, 'check', '--jobs', '2', 'b/*.txt']);
    expect([stderr, stdout.match(/if this is windows-1252/g).length]).toEqual(['', names.length]);
  });
});

test('only a backup needs a home', () => {
  needs('root');
  const { box } = installation();
  box.git('init');
  fs.copyFileSync(process.execPath, box.at('../node'));
  box.exec('chown', ['-R', '4321', box.top]);
  const homeless = (...args) =>
    box.exec(box.at('../node'), ['../bin/trimline.js', ...args], { uid: 4321, env: { HOME: undefined } });
  expect(homeless('check')).toMatchObject({ status: 1, stderr: '' });
  expect(homeless('check', '--cache').status).toBe(1);
  expect(homeless('fix')).toMatchObject({ status: 2, stderr: expect.stringContaining('no home directory') });
  expect([homeless('fix', '--no-backup').status, box.read('a.txt')]).toEqual([0, 'x\n']);
});

const canDoWithoutGuardPages = process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler');

describe.runIf(isLinux && canDoWithoutGuardPages)('with 2 GB of address space', () => {
  const files = { '.editorconfig': config('trim_trailing_whitespace=true'), ...dirty('a.txt') };
  const underLimit = (box, args, options) =>
    box.exec('sh', ['-c', 'ulimit -v 2000000; exec "$@"', 'sh', process.execPath, ...args], options);

  test('check, fix and filter work, however many jobs are asked for', () => {
    const box = sandbox({ ...files, ...dirty(...Array.from({ length: 500 }, (_, index) => `b/${index}`)) });
    expect(underLimit(box, [CLI, 'check', '--jobs', '32'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^warning: .editorconfig:3: 501 of the 502 files.*\n$/),
    });
    expect(underLimit(box, [CLI, 'fix', '--jobs', '32']).stdout).toContain('Fixed 501 findings');
    expect(underLimit(box, [CLI, 'filter'], { input: 'y \n' }).stdout).toBe('y\n');
  });

  test('the library, which cannot restart Node, names the limit and blames no file', () => {
    const script = `require(process.argv[1]).check().then(({ errors }) => console.log(JSON.stringify(errors)))`;
    const errors = JSON.parse(underLimit(sandbox(files), ['-e', script, ROOT]).stdout);
    expect(errors).toMatchObject([{ path: '', message: expect.stringContaining('ulimit -v') }]);
  });
});

test("--files-from drops the space that cmd.exe's echo adds, unless a file has it", () => {
  const names = has('any names') ? ['a', 'b '] : ['a'];
  expect(sandbox(dirty(...names)).paths(['--files-from', '-'], { input: 'a \r\n \r\nb \r\n' })).toEqual(names);
});
