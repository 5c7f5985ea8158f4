// Outermost first. A layer may import only the layers after it.
const LAYERS = ['cli', 'daemon', 'rpc-actions', 'features', 'index-store', 'php'];
const TOOLING = ['bench', 'scripts', 'test'];

const SHIPPED_EXTENSIONS = '^daemon/process/shipped-extensions\\.ts$';
// Where a process or a thread starts an application: the daemon, --no-daemon, a worker, and the runner of examples.
const ENTRY_POINTS = [
  '^daemon/process/daemon\\.ts$',
  '^cli/in-process\\.ts$',
  '^daemon/workers/bulk-worker\\.cts$',
  '^daemon/api/refactoring-examples\\.ts$',
];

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
      from: { path: '^frameworks/' },
      to: { path: `^(${[...LAYERS, ...TOOLING].join('|')})/`, pathNot: '^daemon/api/(index|autodoc)\\.ts$' },
    },
    {
      name: 'frameworks-are-loaded-in-one-place',
      severity: 'error',
      from: { pathNot: ['^frameworks/', SHIPPED_EXTENSIONS] },
      to: { path: '^frameworks/' },
    },
    {
      name: 'only-entry-points-load-frameworks',
      severity: 'error',
      from: { pathNot: ENTRY_POINTS },
      to: { path: SHIPPED_EXTENSIONS },
    },
    { name: 'daemon-has-no-loose-files', severity: 'error', from: {}, to: { path: '^daemon/[^/]+$' } },
    ...LAYERS.slice(1).map((layer, index) => ({
      name: `${layer}-imports-inwards`,
      severity: 'error',
      from: { path: `^${layer}/` },
      to: { path: `^(${[...LAYERS.slice(0, index + 1), ...TOOLING].join('|')})/` },
    })),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
