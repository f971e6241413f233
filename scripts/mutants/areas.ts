const inServer = (...names: string[]): string[] =>
  names.map((name) => `test/server/${name}.test.ts`);

/** Each area's source, and its quick tests in the order in which they are tried. */
export const AREAS: Record<string, { source: string[]; tests: string[] }> = {
  security: {
    source: ['server/site/security', 'server/site/gate.ts', 'server/http/authenticate.ts'],
    tests: inServer(
      'site/access',
      'site/visibility',
      'site/edit-content',
      'rest/beyond-plone',
      'site/leaks',
      'transfer/import-workflows',
      'site/credentials',
      'site/budget/steps',
      'site/write-rules/matrix',
    ),
  },
  people: {
    source: ['server/site/people'],
    tests: inServer('site/accounts', 'site/credentials', 'site/people'),
  },
  store: {
    source: ['server/store', 'server/site/upkeep'],
    tests: inServer(
      'store/store',
      'operating/upkeep',
      'site/edit-content',
      'operating/format',
      'operating/damaged-files',
      'speed/shared-transactions',
      'operating/damaged-database',
    ),
  },
  traversal: {
    source: ['source-plugin/traversal', 'source-plugin/copy'],
    tests: [
      'test/source-plugin/rereading.test.ts',
      'test/source-plugin/traversal.test.ts',
      ...inServer('transfer/mirror/values', 'transfer/mirror/faults'),
    ],
  },
};
