import fs from 'node:fs';
import { sandbox } from '../support/sandbox.js';

export const MODES = ['false', 'input', 'true'];
export const STRICT = ['--set', 'broken_files=error'];

/** A repository that holds exactly these blobs, whatever its attributes say. */
export function origin(files, attributes) {
  const box = sandbox(files);
  box.git('init');
  box.git('add', '.');
  if (attributes !== undefined) {
    box.write({ '.gitattributes': attributes });
    box.git('add', '.gitattributes');
  }
  box.git('commit', '-m', 'first');
  return box;
}

export function cloneOf(source, autocrlf = 'false') {
  const box = sandbox();
  box.git('clone', '-c', `core.autocrlf=${autocrlf}`, source.dir, '.');
  return box;
}

/** What git calls modified once it has looked at every file. */
export function statusOf(box) {
  const later = new Date(Date.now() + 60_000);
  for (const name of box.exec('git', ['ls-files', '-z']).stdout.split('\0').filter(Boolean))
    fs.utimesSync(box.at(name), later, later);
  return box.git('status', '--short');
}

export function verdictOf(box, args = []) {
  const { findings, warnings } = box.json(['check', ...args]);
  return [...findings, ...warnings].map(({ path, rule }) => `${path} ${rule}`).sort();
}

export const blobOf = (box, name) => box.git('show', `:${name}`);
