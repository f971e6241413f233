import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would load graphql's ES build while Node loads its CommonJS one; two copies cannot mix.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    // The default leaves a core free, which on a two-core runner doubles the time.
    maxWorkers: '100%',
    // Tests wait for what must happen, however busy the machine. These only end one that hangs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 120_000 } },
    globalSetup: ['test/support/compile.ts'],
    coverage: {
      include: ['{schema,server,source-plugin}/**/*.ts'],
      exclude: ['**/*.generated.ts'],
      reporter: ['text-summary', 'html'],
      reportsDirectory: '.cache/coverage',
    },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/{schema,server,source-plugin}/**/*.test.ts'],
          isolate: false,
          setupFiles: ['test/support/fresh-start.ts'],
        },
      },
      {
        extends: true,
        test: { name: 'corpus', include: ['test/corpus/*.test.ts'], fileParallelism: false },
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/e2e/*.test.ts'],
          fileParallelism: false,
        },
      },
      {
        extends: true,
        test: {
          name: 'volto',
          include: ['test/volto/*.test.ts'],
          globalSetup: ['test/volto/support/setup.ts'],
          expect: { poll: { timeout: Number(process.env.DEXGATE_TEST_PATIENCE ?? 60) * 1000 } },
          fileParallelism: false,
        },
      },
    ],
  },
});
