import path from 'node:path';
import { NPM, run } from './commands.mjs';
import { fromCondaForge } from './conda-forge.mjs';

/** The npm that came with Node 20.0 on the oldest Node that conda-forge has, and the newest npm on a Node that it accepts. */
const PAIRS = [
  { node: '20.1.0', npm: '9.6.4' },
  { node: '24', npm: 'latest' },
];

/** Installs each below `top`, and returns its name and the environment in which `node`, `npm` and `npx` are those. */
export const otherNpms = (top) =>
  PAIRS.map(({ node, npm }) => {
    const prefix = fromCondaForge(`nodejs=${node}`, top);
    const folder = path.join(prefix, 'other-npm');
    run([...NPM, 'install', '--prefix', folder, `npm@${npm}`], top);
    const PATH = [path.join(folder, 'node_modules/.bin'), path.join(prefix, 'bin'), process.env.PATH].join(
      path.delimiter,
    );
    const [npmVersion, nodeVersion] = ['npm', 'node'].map((name) =>
      run([name, '--version'], top, { env: { PATH } }).trim(),
    );
    return { name: `npm ${npmVersion} on Node ${nodeVersion}`, env: { PATH } };
  });
