import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { exec, WORK } from './measure.mjs';

const ARCHIVE = '/usr/src/linux-source-6.1.tar.xz';
const PACKAGES = { rg: 'ripgrep', git: 'git', dos2unix: 'dos2unix', time: 'time' };
const PEERS = ['@j178/prek@0.5.3', 'eclint@2.8.1'];

export const TREE = path.join(WORK, 'linux');

export const BASIC =
  'root = true\n[*]\ncharset = utf-8\nend_of_line = lf\ninsert_final_newline = true\ntrim_trailing_whitespace = true\n';
export const STRICT = `${BASIC}[*.{c,h}]\nindent_style = tab\ntab_width = 8\nmax_line_length = 100\n`;

const PREK_CONFIG = `repos:
  - repo: builtin
    hooks:
      - id: trailing-whitespace
      - id: end-of-file-fixer
      - id: mixed-line-ending
        args: [--fix=lf]
`;

export function requireTools() {
  const missing = Object.entries(PACKAGES).flatMap(([command, name]) =>
    spawnSync(command, ['--version']).error ? name : [],
  );
  if (!fs.existsSync(ARCHIVE) && !fs.existsSync(TREE)) missing.push('linux-source-6.1');
  if (missing.length > 0) {
    console.error(`The benchmark needs these Debian packages: apt-get install ${missing.join(' ')}`);
    process.exit(2);
  }
  fs.mkdirSync(WORK, { recursive: true });
}

export const configure = (text) => fs.writeFileSync(path.join(TREE, '.editorconfig'), text);

export const resetTree = () => exec(['git', 'reset', '--quiet', '--hard'], { cwd: TREE });

/** The Linux tree as a git repository of one commit. */
export function prepareTree() {
  if (fs.existsSync(path.join(TREE, '.git/prepared'))) return resetTree();
  console.error(`Unpacking Linux into ${TREE}, once…`);
  fs.rmSync(TREE, { recursive: true, force: true });
  fs.mkdirSync(TREE);
  exec(['tar', '-xf', ARCHIVE, '--strip-components=1'], { cwd: TREE });
  // Debian's packaging ignores the whole top level.
  const ignores = path.join(TREE, '.gitignore');
  fs.writeFileSync(ignores, fs.readFileSync(ignores, 'utf8').replace(/# Debian packaging.*/s, ''));
  configure(BASIC);
  fs.writeFileSync(path.join(TREE, '.pre-commit-config.yaml'), PREK_CONFIG);
  for (const args of [['init'], ['add', '--force', '.'], ['-c', 'gc.auto=0', 'commit', '--quiet', '-m', 'Linux']])
    exec(['git', ...args], { cwd: TREE });
  fs.writeFileSync(path.join(TREE, '.git/prepared'), '');
}

/** A clone of the tree, with its objects packed as any clone from a server has them. */
export function cloneOfTree(autocrlf) {
  const cwd = path.join(WORK, `clone-${autocrlf}`);
  if (fs.existsSync(path.join(cwd, '.git/prepared'))) return cwd;
  fs.rmSync(cwd, { recursive: true, force: true });
  exec(['git', 'clone', '--quiet', '--no-local', '-c', `core.autocrlf=${autocrlf}`, TREE, cwd]);
  fs.writeFileSync(path.join(cwd, '.git/prepared'), '');
  return cwd;
}

/** The path of a peer from npm, installed beside the tree and not into this project. */
export function peer(name) {
  const folder = path.join(WORK, 'peers');
  const command = path.join(folder, 'node_modules/.bin', name);
  if (!fs.existsSync(command)) exec(['npm', 'install', '--prefix', folder, ...PEERS]);
  return command;
}

/** A file of about this many megabytes, made of the text over and over. */
export function repeatedFile(file, text, megabytes) {
  const block = Buffer.from(text.repeat(Math.ceil(1e6 / text.length)));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const descriptor = fs.openSync(file, 'w');
  for (let size = 0; size < megabytes * 1e6; size += block.length) fs.writeFileSync(descriptor, block);
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
  return file;
}
