/** What each folder may import, beside itself and `schema`. */
const LAYERS = {
  store: [],
  catalog: ['store'],
  site: ['catalog', 'store'],
  graphql: ['site'],
  rest: ['site'],
  transfer: ['site', 'catalog', 'store'],
  http: ['graphql', 'rest', 'site'],
};

// Plain data and types that every layer above passes around.
const VOCABULARY = '^server/(store/(cache|records|topics)|catalog/(query|matches))\\.ts$';

const layerRules = Object.entries(LAYERS).map(([layer, below]) => ({
  name: `${layer}-imports-downwards`,
  severity: 'error',
  from: { path: `^server/${layer}/` },
  to: {
    path: '^server/',
    pathNot: [
      `^server/(${[layer, ...below].join('|')})/`,
      ...(below.includes('site') ? [VOCABULARY] : []),
    ],
  },
}));

module.exports = {
  forbidden: [
    ...layerRules,
    {
      name: 'addons-use-the-public-api-alone',
      severity: 'error',
      from: { path: '^server/addons/([^/]+)/' },
      to: { path: '^(server|schema|source-plugin)/', pathNot: '^server/(addon\\.ts$|addons/$1/)' },
    },
    {
      name: 'the-command-line-is-on-top',
      severity: 'error',
      from: { path: '^server/', pathNot: '^server/cli/' },
      to: { path: '^server/cli/' },
    },
    {
      name: 'only-transfer-and-the-command-line-use-the-plugin',
      severity: 'error',
      from: { path: '^server/', pathNot: '^server/(transfer|cli)/' },
      to: { path: '^source-plugin/' },
    },
    {
      name: 'protocols-name-no-permission',
      severity: 'error',
      from: { path: '^server/(graphql|rest|http)/' },
      to: { path: '^schema/permissions\\.ts$' },
    },
    {
      name: 'schema-stands-alone',
      severity: 'error',
      from: { path: '^schema/' },
      to: { path: '^(server|source-plugin)/' },
    },
    {
      name: 'source-plugin-loads-no-server',
      severity: 'error',
      from: { path: '^source-plugin/' },
      to: { path: '^server/' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'no-dev-dependencies',
      severity: 'error',
      from: {},
      to: { dependencyTypes: ['npm-dev'], dependencyTypesNot: ['type-only'] },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
