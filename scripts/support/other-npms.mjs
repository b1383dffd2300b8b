import path from 'node:path';
import { NPM, run } from './commands.mjs';
import { fromCondaForge } from './conda-forge.mjs';

/** The npm that came with Node 20.0, and the newest. That one refuses the flags of Debian's pre-commit. */
const SETS = [
  { npm: '9.6.4', programs: ['nodejs=20.1.0'] },
  { npm: 'latest', programs: ['nodejs=24', 'pre-commit'] },
];

/** Installs each below `top`, and returns its name and the environment in which `node`, `npm` and `npx` are those. */
export const otherNpms = (top) =>
  SETS.map(({ npm, programs }) => {
    const folder = path.join(top, `npm-${npm}`);
    run([...NPM, 'install', '--prefix', folder, `npm@${npm}`], top);
    const bins = programs.map((spec) => path.join(fromCondaForge(spec, top), 'bin'));
    const env = { PATH: [path.join(folder, 'node_modules/.bin'), ...bins, process.env.PATH].join(path.delimiter) };
    const versionOf = (command) => run([command, '--version'], top, { env }).trim();
    return { name: `npm ${versionOf('npm')} on Node ${versionOf('node')}`, env };
  });
