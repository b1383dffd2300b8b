// The shape that docs/internals/architecture.md describes. Imports of types count too.

/** Each may import only those after it. */
const LAYERS = [
  'cli',
  'lsp',
  'report',
  'init',
  'runner',
  'backup',
  'house-styles',
  'walk',
  'config',
  'git',
  'fs',
  'core/linter',
  'core/properties',
  'core/rules',
  'core/source',
  'core/git',
  'core/languages',
  'core/encoding',
  'core/simd',
  'core/base',
];

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true, pathNot: '\\.wasm$' } },
    ...LAYERS.slice(1).map((layer, above) => ({
      name: `${layer.replace('/', '-')}-imports-only-downwards`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${LAYERS.slice(0, above + 1).join('|')})/` },
    })),
    {
      name: 'core-is-pure',
      severity: 'error',
      from: { path: '^src/core/' },
      to: { pathNot: '^src/core/|^(node:)?buffer$|node_modules/(buffer|chardet|iconv-lite)/|\\.wasm$' },
    },
  ],
  options: {
    parser: 'swc',
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['require', 'node', 'default', 'types'] },
  },
};
