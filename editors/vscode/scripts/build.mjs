// Packs the extension, with the server that `npm run build` has made, into build/trimline.vsix.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import esbuild from 'esbuild';
import { licences } from '../../../scripts/support/licences.mjs';
import { ROOT } from '../../../scripts/support/project.mjs';

process.chdir(ROOT);
const read = (file) => fs.readFileSync(file);
const readJson = (file) => JSON.parse(read(file));

const client = await esbuild.build({
  entryPoints: ['editors/vscode/src/extension.ts'],
  bundle: true,
  write: false,
  metafile: true,
  minify: true,
  legalComments: 'none',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
});

const contents = {
  'extension.js': client.outputFiles[0].contents,
  // The bundle alone is the whole product. Started without bin/trimline.js, it keeps no code cache.
  'trimline.cjs': read('dist/trimline.cjs'),
  'README.md': read('editors/vscode/README.md'),
  'LICENSE.txt': read('LICENSE'),
  'LICENSES-client.txt': licences([client]),
  'LICENSES-server.txt': read('dist/LICENSES.txt'),
};
const { version, description, license, keywords } = readJson('package.json');
const manifest = { ...readJson('editors/vscode/manifest.json'), version, description, license, keywords };

const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-vsix-'));
try {
  for (const [name, content] of Object.entries(contents)) fs.writeFileSync(path.join(stage, name), content);
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify({ ...manifest, files: Object.keys(contents) }));
  fs.mkdirSync('build', { recursive: true });
  const packagePath = path.resolve('build/trimline.vsix');
  await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
