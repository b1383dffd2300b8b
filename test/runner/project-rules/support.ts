import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { has } from '../../support/platform.js';
import { ROOT } from '../../support/sandbox.js';

const SAMPLES = path.join(ROOT, 'fixtures/project-rules');

/** Builds a copy of the product with the sample rules added as a contributor would: a file and a list entry each. */
export function buildWithSamples(copy) {
  for (const name of ['src', 'bin', 'scripts', 'package.json', 'tsconfig.json'])
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  if (has('symlinks'))
    fs.symlinkSync(fs.realpathSync(path.join(ROOT, 'node_modules')), path.join(copy, 'node_modules'), 'junction');
  const folder = path.join(copy, 'src/runner/project-rules');
  fs.cpSync(SAMPLES, folder, { recursive: true });
  let list = fs.readFileSync(path.join(folder, 'index.ts'), 'utf8');
  for (const file of fs.readdirSync(SAMPLES)) {
    const name = path.basename(file, '.ts');
    const entry = name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
    list = `import { ${entry} } from './${name}.js';\n${list.replace(/PROJECT_RULES: .* = \[/, `$&${entry}, `)}`;
  }
  fs.writeFileSync(path.join(folder, 'index.ts'), list);
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: copy });
}
