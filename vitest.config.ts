// CommonJS, like the package, whose declarations must serve `require` too.
type Plugin = import('vitest/config').Plugin;

const fs: typeof import('node:fs') = require('node:fs');

/** The bundle defers modules with `require('./x.js')`, which Node cannot resolve to TypeScript: import them instead. */
const eagerRequires: Plugin = {
  name: 'eager-requires',
  enforce: 'pre',
  transform(code: string, id: string): string | undefined {
    if (!id.includes('/src/') || id.includes('/node_modules/')) return undefined;
    const imports: string[] = [];
    const rewritten = code.replace(/\brequire\(('\.[^']+')\)/g, (_call: string, path: string): string => {
      imports.push(`import * as deferred${imports.length} from ${path};`);
      return `deferred${imports.length - 1}`;
    });
    return imports.length > 0 ? imports.join('') + rewritten : undefined;
  },
};

/** The build inlines the kernel as base64. */
const inlineWasm: Plugin = {
  name: 'inline-wasm',
  enforce: 'pre',
  load: (id: string): string | undefined =>
    id.endsWith('.wasm') ? `export default '${fs.readFileSync(id, 'base64')}';` : undefined,
};

/** Windows takes several times as long to start a process or to delete a file. */
const timeout: number = process.platform === 'win32' ? 600_000 : 120_000;

module.exports = {
  plugins: [eagerRequires, inlineWasm],
  define: { TRIMLINE_VERSION: '"0.0.0"', TRIMLINE_BUILD_ID: '"source"' },
  // Most tests wait for a process, so no core is kept free.
  test: { include: ['test/**/*.test.ts'], testTimeout: timeout, hookTimeout: timeout, maxWorkers: '100%' },
} satisfies import('vitest/config').ViteUserConfig;
