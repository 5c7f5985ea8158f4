// Outermost first. A layer may import only the layers after it.
const LAYERS = ['cli', 'daemon', 'rpc-actions', 'features', 'index-store', 'php'];

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    { name: 'no-dev-dependencies', severity: 'error', from: {}, to: { dependencyTypes: ['npm-dev'] } },
    { name: 'php-has-no-io', severity: 'error', from: { path: '^php/' }, to: { dependencyTypes: ['core'] } },
    {
      name: 'the-platform-stands-alone',
      severity: 'error',
      from: { path: '^daemon/server/' },
      to: { path: `^(${LAYERS.join('|')})/`, pathNot: '^daemon/server/' },
    },
    {
      name: 'frameworks-use-the-public-api',
      severity: 'error',
      from: { path: '^daemon/frameworks/' },
      to: { path: `^(${LAYERS.join('|')})/`, pathNot: '^daemon/(frameworks/|index\\.ts$|autodoc\\.ts$)' },
    },
    ...LAYERS.slice(1).map((layer, index) => ({
      name: `${layer}-imports-inwards`,
      severity: 'error',
      from: { path: `^${layer}/` },
      to: { path: `^(${[...LAYERS.slice(0, index + 1), 'bench', 'scripts', 'test'].join('|')})/` },
    })),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
