// Sets wine up to run the test suite. As on GitHub's runner, the checkout and the temp folder are on different drives.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { NPM, run } from './commands.mjs';
import { fromCondaForge, hasMicromamba } from './conda-forge.mjs';
import { ROOT } from './project.mjs';

const COMPILER = 'x86_64-w64-mingw32-gcc';
const SOURCES = path.join(ROOT, 'scripts/support/wine');
const LIBRARY = 'bcryptprimitives.dll';
const BUILT = ['dist', 'src/core/simd/kernel.wasm', 'src/core/simd/lexer.wasm'];

export const canRunWine = () =>
  hasMicromamba() && ['wine', COMPILER].every((program) => !spawnSync(program, ['--version']).error);

const forWindows = (file) => `Z:${file.replaceAll('/', '\\')}`;

/** Makes `place` with `make`, unless an earlier run has. */
function provide(place, make) {
  if (!fs.existsSync(place)) fs.renameSync(make(), place);
  return place;
}

/** Puts each section of a program on a page of its own. Wine then maps the file, and need not read it at each start. */
function alignSections(file) {
  const image = fs.readFileSync(file);
  const header = image.readUInt32LE(0x3c);
  const [count, optionalSize] = [6, 20].map((field) => image.readUInt16LE(header + field));
  const [imageSize, headersSize] = [80, 84].map((field) => image.readUInt32LE(header + field));
  const aligned = Buffer.concat([image.subarray(0, headersSize)], imageSize);
  for (let index = 0; index < count; index++) {
    const section = header + 24 + optionalSize + 40 * index;
    const [address, size, offset] = [12, 16, 20].map((field) => image.readUInt32LE(section + field));
    image.copy(aligned, address, offset, offset + size);
    aligned.writeUInt32LE(address, section + 20);
  }
  // It may be a hard link into micromamba's cache.
  fs.unlinkSync(file);
  fs.writeFileSync(file, aligned);
}

/** A copy of the work tree and its build, with the packages for Windows. */
function copyCheckout(checkout) {
  fs.mkdirSync(checkout, { recursive: true });
  const lockIn = (folder) => path.join(folder, 'package-lock.json');
  const isInstalled =
    fs.existsSync(path.join(checkout, 'node_modules/.package-lock.json')) &&
    fs.readFileSync(lockIn(checkout)).equals(fs.readFileSync(lockIn(ROOT)));
  for (const name of fs.readdirSync(checkout))
    if (name !== 'node_modules') fs.rmSync(path.join(checkout, name), { recursive: true });
  const names = run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT).split('\0');
  for (const name of [...names, ...BUILT].filter((each) => each && fs.existsSync(path.join(ROOT, each))))
    fs.cpSync(path.join(ROOT, name), path.join(checkout, name), { recursive: true });
  run(['git', 'init'], checkout);
  run(['git', 'add', '.'], checkout);
  if (isInstalled) return;
  const workspaces = ['--workspaces', '--include-workspace-root', '--workspace=tools/checks'];
  run([...NPM, 'ci', '--prefix', checkout, '--os=win32', '--cpu=x64', '--ignore-scripts', ...workspaces], checkout);
}

/** Builds git.exe, and a library that wine lacks. Git's template has what Git for Windows finds out at `git init`. */
function buildStandIns(folder) {
  fs.cpSync(SOURCES, folder, { recursive: true });
  for (const name of ['hooks', 'info']) fs.mkdirSync(path.join(folder, 'template', name), { recursive: true });
  fs.writeFileSync(path.join(folder, 'template/config'), '[core]\nignorecase = true\n');
  const script = JSON.stringify(path.join(folder, 'git.sh'));
  run([COMPILER, '-municode', `-DSCRIPT=${script}`, '-o', 'git.exe', 'git.c'], folder);
  run([COMPILER, '-shared', '-o', LIBRARY, 'bcryptprimitives.def'], folder);
  return folder;
}

/** Node's streams fail on a Unix pipe under wine, so the output goes through a file. */
async function runShowing(args, log, options) {
  const [writing, reading] = [fs.openSync(log, 'w'), fs.openSync(log, 'r')];
  const show = () => process.stdout.write(fs.readFileSync(reading));
  const timer = setInterval(show, 500);
  const [status] = await once(spawn('wine', args, { ...options, stdio: ['ignore', writing, writing] }), 'exit');
  clearInterval(timer);
  show();
  return status ?? 1;
}

/** Runs Node for Windows in a copy of the checkout, and returns its status. What `top` holds already is used again. */
export async function nodeUnderWine(top, version, args) {
  const [prefix, drive, temp] = ['prefix', 'drive-d', 'temp'].map((name) => path.join(top, name));
  const checkout = path.join(drive, 'trimline');
  const install = (spec) => provide(path.join(top, spec), () => fromCondaForge(spec, top, { platform: 'win-64' }));
  copyCheckout(checkout);
  const [node, python] = [`nodejs=${version}`, 'python'].map(install);
  alignSections(path.join(node, 'node.exe'));
  fs.copyFileSync(path.join(python, 'python.exe'), path.join(python, 'python3.exe'));
  const standIns = buildStandIns(path.join(top, 'stand-ins'));
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // No .NET and no browser to install, and no console to start for each process.
    WINEDLLOVERRIDES: 'mscoree,mshtml,conhost.exe=',
    WINEPATH: [node, python, standIns].map(forWindows).join(';'),
    // Wine takes the encoding of file names from the locale.
    LC_ALL: 'C.UTF-8',
  };
  const wine = (...command) => runShowing(command, path.join(top, 'log'), { cwd: checkout, env });
  try {
    if (!fs.existsSync(temp)) {
      await wine('winecfg', '-v', 'win10');
      await wine('reg', 'add', 'HKCU\\Environment', '/f', '/v', 'TEMP', '/d', forWindows(temp));
      fs.symlinkSync(drive, path.join(prefix, 'dosdevices/d:'));
      fs.mkdirSync(temp);
    }
    // Programs in Go look for it nowhere else.
    fs.copyFileSync(path.join(standIns, LIBRARY), path.join(prefix, 'drive_c/windows/system32', LIBRARY));
    // The build's code cache serves only the Node that made it.
    await wine('node', '-e', "import('./scripts/build-code-cache.mjs').then((module) => module.buildCodeCache())");
    return await wine('node', ...args);
  } finally {
    // This ends whatever still runs in this prefix, and in no other.
    spawnSync('wineserver', ['--kill'], { env });
  }
}
