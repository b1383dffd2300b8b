import fs from 'node:fs';
import path from 'node:path';

/** knip cannot tell which exports are used through a table of deferred modules, so those count as entry points. */
const deferred = fs
  .readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) =>
    [...fs.readFileSync(path.join('src', name), 'utf8').matchAll(/require\('(\.[^']+)\.js'\)/g)].map(([, target]) =>
      path.join('src', path.dirname(name), `${target}.ts`).replaceAll(path.sep, '/'),
    ),
  );

export default {
  workspaces: {
    '.': {
      entry: [
        'src/{bundle,browser}.ts',
        'src/core/simd/assembly/{kernel,lexer/index}.ts',
        'scripts/{action,build,build-kernel,linguist}.mjs',
        'scripts/release/compare-fingerprint.mjs',
        'scripts/verify-broken/readers/node.mjs',
        'test/**/*.test.ts',
        ...new Set(deferred),
      ],
      project: ['{src,test,scripts,bench}/**/*.{ts,mjs}'],
    },
    'editors/vscode': {
      entry: ['src/extension.ts', 'scripts/build.mjs', 'test/run.mjs'],
      project: ['{src,test,scripts}/**/*.{ts,mjs}'],
    },
  },
  ignoreExportsUsedInFile: { interface: true, type: true },
  include: ['files', 'exports', 'types', 'enumMembers', 'duplicates'],
};
