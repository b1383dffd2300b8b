// Whether fresh clones are clean and get one verdict, before and after the cure.

import fs from 'node:fs';
import path from 'node:path';
import { clone } from '../support/clone.mjs';
import { cure } from './cure.mjs';

function freshClones(source) {
  const clones = ['false', 'input', 'true'].map((autocrlf) => {
    const { cwd, git, trimline, remove } = clone(source, autocrlf);
    // Git trusts a file whose time is the one that it noted, and so would not compare it.
    const later = new Date(Date.now() + 60_000);
    for (const name of git('ls-files', '-z').split('\0').filter(Boolean))
      fs.lutimesSync(path.join(cwd, name), later, later);
    const modified = git('status', '--porcelain').split('\n').filter(Boolean).length;
    const { findings, warnings } = JSON.parse(trimline('check', '--format', 'json'));
    remove();
    return { modified, verdict: [...findings, ...warnings].map(({ path, line, rule }) => `${path}:${line} ${rule}`) };
  });
  const all = new Set(clones.flatMap(({ verdict }) => verdict));
  const sets = clones.map(({ verdict }) => new Set(verdict));
  return {
    modified: Math.max(...clones.map(({ modified }) => modified)),
    disputed: [...all].filter((finding) => !sets.every((set) => set.has(finding))),
  };
}

export function measureCure(source) {
  const work = clone(source);
  const withCr = () => work.git('ls-files', '--eol').match(/^i\/(crlf|mixed)/gm)?.length ?? 0;
  const before = { withCr: withCr(), ...freshClones(source) };
  cure(work, false);
  const after = { withCr: withCr(), ...freshClones(work.cwd) };
  work.remove();
  return { before, after };
}
